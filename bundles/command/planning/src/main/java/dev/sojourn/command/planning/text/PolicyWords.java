package dev.sojourn.command.planning.text;

import dev.sojourn.api.InputException;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.result.Block;
import dev.sojourn.api.result.Result;
import dev.sojourn.planning.advice.Plan;
import dev.sojourn.planning.advice.PolicyEvaluation;
import dev.sojourn.planning.advice.Recommendation;
import dev.sojourn.planning.export.Proxy;
import dev.sojourn.planning.export.Site;
import dev.sojourn.planning.prediction.Latencies;
import dev.sojourn.planning.prediction.Ranges;
import dev.sojourn.planning.scenario.Blueprints;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.sizing.Purchase;
import dev.sojourn.planning.sizing.Target;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What a plan says of the other policies, and how to deploy its own. */
record PolicyWords(Plan plan) {
  private PolicyEvaluation best() {
    return plan.recommendation().row();
  }

  private ClusterScenario scenario() {
    return plan.scenario();
  }

  void addAlternatives(Result.Builder result) {
    Recommendation advice = plan.recommendation();
    plan.sizes().oneFewer().ifPresent(fewer -> result.say(oneFewer(fewer)));
    advice
        .withoutAffinity()
        .ifPresent(
            other ->
                result.say(
                    "Giving the affinity up for "
                        + Phrases.policy(other.replay())
                        + " "
                        + outcome(other)
                        + ". If no session or cache needs it, plan with --drop-affinity."));
    advice
        .elsewhere()
        .ifPresent(
            other ->
                result.say(
                    "With "
                        + other.proxies().stream()
                            .map(Proxy::name)
                            .collect(Collectors.joining(" or "))
                        + " in place of your proxy, "
                        + other.row().name()
                        + " "
                        + outcome(other.row())
                        + "."));
    advice
        .bound()
        .filter(bound -> scenario().servers() > 1 || !plan.targets().isEmpty())
        .ifPresent(
            bound -> {
              String why =
                  bound.replay().hindsight()
                      ? "With hindsight, which no balancer has, "
                      : bound.replay().policy().needs().contains(Knowledge.SIZE)
                          ? "If a proxy could see sizes and not only paths, "
                          : "No proxy here can safely run it, but ";
              if (!scenario().subject().isReal() && best().isBeatenBy(bound)) {
                result.say(why + bound.name() + " " + outcome(bound) + ".");
              } else if (plan.question().isOfEveryPolicy()) {
                result.detail(why + bound.name() + " " + outcome(bound) + ".");
              }
            });
    if (scenario().subject().isReal()
        && scenario().subject().diagnostics().holds()
        && plan.targets().isEmpty()
        && !advice.kept()
        && scenario().objective() != Objective.SLOWDOWN
        && !scenario().isLoadTest()) {
      Latencies floor =
          plan.floor().latencies(new Target("mean", OptionalDouble.empty(), 1, Optional.empty()));
      result.detail(
          "Even with hindsight, no policy could beat "
              + Phrases.time(scenario().objective() == Objective.P99 ? floor.p99() : floor.mean())
              + ", where nobody waits for a server.");
    }
    if (plan.question().isOfEveryPolicy() || !scenario().subject().isReal()) {
      addTies(result);
    }
  }

  private void addTies(Result.Builder result) {
    List<String> ties =
        plan.rows().stream()
            .filter(row -> !row.name().equals(best().name()) && row.tiesWith(best()))
            .map(PolicyEvaluation::name)
            .toList();
    if (!ties.isEmpty()) {
      Consumer<String> add = scenario().subject().isReal() ? result::detail : result::say;
      add.accept(tie(ties));
    }
  }

  private String oneFewer(Ranges fewer) {
    int count = fewer.replay().scenario().servers();
    String outcome = Phrases.withRange(fewer.score(), Phrases.unit(scenario().objective()));
    boolean alike = scenario().farm().uniform();
    return fewer.replay().score() < best().replay().score() && !alike
        ? "Better still, also take the weakest backend out: that gives " + outcome + "."
        : "With it, "
            + Phrases.count(count, Phrases.server(scenario()))
            + (alike ? "" : ", without the weakest,")
            + (count == 1 ? " gives " : " give ")
            + outcome
            + ".";
  }

  private String outcome(PolicyEvaluation row) {
    return plan.targets().isEmpty()
        ? "gives " + Phrases.score(row.given())
        : row.sizing()
            .fewest()
            .map(fewest -> "needs " + Phrases.servers(fewest.scenario()) + ", with none to spare")
            .orElse("misses the target too");
  }

  private String tie(List<String> others) {
    int servers = best().judged().replay().scenario().servers();
    return servers == 1 && others.size() == plan.rows().size() - 1
        ? "On one server, the policy makes no difference."
        : "It is a tie"
            + (plan.targets().isEmpty() ? "" : " on " + Phrases.count(servers, "server"))
            + " with "
            + String.join(", ", others)
            + ": the difference is within the noise of this log.";
  }

  /**
   * The command that writes the change, and for a page the configuration itself. Nothing is offered
   * on a model that is not trusted; servers that the user describes are taken at their word.
   */
  void addDeployment(Result.Builder result, CommandWords words) {
    Recommendation advice = plan.recommendation();
    if (advice.proxies().isEmpty() || plan.sizes().barrier().isPresent()) {
      return;
    }
    if (scenario().rules().proxy().isEmpty() && !advice.kept() && scenario().servers() > 1) {
      result.say(
          "Proxies that can run it: "
              + advice.proxies().stream().map(Proxy::name).collect(Collectors.joining(", "))
              + ". Name yours with --proxy, for the best that it can do.");
    }
    boolean real = scenario().subject().isReal();
    Optional<Purchase> safe = plan.sizes().safeAsAdvised().filter(unused -> real);
    ClusterScenario wanted =
        safe.map(
                each ->
                    each.servers() == scenario().servers()
                        ? scenario()
                        : scenario().withServers(each.servers()))
            .orElse(best().judged().replay().scenario());
    boolean nothingToChange =
        wanted.servers() == 1
            || (real
                && advice.kept()
                && wanted.servers() == scenario().subject().model().servers()
                && scenario().levers().isEmpty());
    if ((real && !plan.trusted())
        || nothingToChange
        || (safe.isEmpty()
            && (best().judged().replay().overloaded() || (real && !plan.targets().isEmpty())))) {
      return;
    }
    String writer = scenario().subject().log().map(log -> log.census().proxy()).orElse("");
    Proxy proxy =
        advice.proxies().stream()
            .filter(each -> each.name().equals(writer))
            .findFirst()
            .orElse(advice.proxies().get(0));
    result.block(
        new Block(
            "export",
            "This writes the configuration"
                + (safe.isPresent() ? " for " + best().name() + " on " + wanted.servers() : ""),
            words.export(best().name(), proxy.name(), scenario(), wanted)));
    if (best().replay().dispatch().isMap() && !scenario().workload().cost().byDuration()) {
      // A plan does not keep the text of the paths.
      return;
    }
    try {
      result.detail(
          new Block(
              "configuration",
              "The lines to change in " + proxy.name(),
              Blueprints.of(wanted)
                  .configuration(proxy, best().replay().policy(), Site.FROM_LOG.asSnippet())));
    } catch (InputException unwritable) {
      result.warn("The configuration cannot be written as it is: " + unwritable.getMessage());
    }
  }
}
