package dev.sojourn.model.sites;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Which share of each class of jobs should run at which site. */
@Component
@Plugin(name = "sites", about = "Which share of each job class should run at which site")
public final class Sites implements ModelKind {
  private static final int MOST_JOBS = 100_000;

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    Network network = read(keys);
    return workbench.solve(
        network, assignment -> describe(network, new Flows(network, assignment.shares(), 1)));
  }

  static Network read(Parameters keys) {
    keys.allow("sites", "classes", "transferTime", "openWeight", "closedWeight");
    Parameters named = keys.section("sites");
    Limit.SERVERS.require(named.keys().size(), "'sites'");
    List<Site> sites =
        named.keys().stream()
            .map(name -> site(name, named.section(name).allow("centers", "background")))
            .toList();
    List<Parameters> entries = keys.sections("classes");
    Limit.STATES.require((double) entries.size() * sites.size(), "the table of classes by sites");
    List<Network.JobClass> classes =
        entries.stream()
            .map(entry -> jobClass(entry.allow("name", "rate", "home", "demands"), sites))
            .toList();
    if (classes.stream().map(Network.JobClass::name).distinct().count() < classes.size()) {
      throw keys.error("classes", "repeat a name. Give each its own.");
    }
    return new Network(
        sites,
        classes,
        keys.nonNegative("transferTime", 0),
        keys.has("openWeight") ? keys.positive("openWeight") : 1,
        keys.nonNegative("closedWeight", 1));
  }

  private static Site site(String name, Parameters keys) {
    Parameters kinds = keys.section("centers");
    List<String> centers = kinds.keys();
    if (centers.isEmpty()) {
      throw keys.error("centers", "is empty. Give at least one, as in {cpu: ps}.");
    }
    boolean[] queueing = new boolean[centers.size()];
    IntStream.range(0, queueing.length)
        .forEach(
            j ->
                queueing[j] = !kinds.choice(centers.get(j), "ps", "fcfs", "delay").equals("delay"));
    if (!keys.has("background")) {
      return new Site(name, centers, queueing, 0, 0, new double[queueing.length]);
    }
    Parameters background = keys.section("background").allow("jobs", "thinkTime", "demands");
    return new Site(
        name,
        centers,
        queueing,
        background.integer("jobs", 0, MOST_JOBS),
        background.nonNegative("thinkTime", 0),
        demands(background, "demands", centers));
  }

  private static double[] demands(Parameters keys, String key, List<String> centers) {
    Parameters byCenter = keys.section(key).allow(centers.toArray(String[]::new));
    double[] demands =
        centers.stream().mapToDouble(center -> byCenter.nonNegative(center, 0)).toArray();
    if (Vectors.sum(demands) == 0) {
      throw keys.error(key, "asks for no time at any center. Give a demand above 0.");
    }
    return demands;
  }

  private static Network.JobClass jobClass(Parameters keys, List<Site> sites) {
    List<String> names = sites.stream().map(Site::name).toList();
    if (!names.contains(keys.text("home"))) {
      throw keys.error("home", "names no site. " + Words.suggest(keys.text("home"), names));
    }
    Parameters bySite = keys.section("demands").allow(names.toArray(String[]::new));
    if (bySite.keys().isEmpty()) {
      throw keys.error("demands", "names no site. Give at least one.");
    }
    return new Network.JobClass(
        keys.text("name"),
        keys.positive("rate"),
        names.indexOf(keys.text("home")),
        sites.stream()
            .map(
                site ->
                    bySite.has(site.name())
                        ? demands(bySite, site.name(), site.centers())
                        : new double[0])
            .toArray(double[][]::new));
  }

  private static Result describe(Network network, Flows flows) {
    Flows home = new Flows(network, FeasibleStart.atHome(network), 1);
    boolean homesCope =
        home.highestLoad() < 1
            && network.classes().stream().allMatch(jobs -> jobs.allowed(jobs.home()));
    Result.Builder result =
        new Result.Builder()
            .measure("meanDelay", flows.delay())
            .measure("meanDelayUnbalanced", homesCope ? home.delay() : Double.POSITIVE_INFINITY)
            .measure("networkUtilization", Math.max(0, flows.networkLoad()))
            .measure("optimalityGap", Math.max(0, flows.gap()), Unit.ROUGH);
    if (!homesCope) {
      result.warn(
          "meanDelayUnbalanced is infinite: the home sites alone cannot carry their classes.");
    }
    if (flows.gap() > 1e-7 * flows.delay()) {
      result.warn("meanDelay is within optimalityGap of the least. Other shares may come as near.");
    }
    for (int v = 0; v < network.classes().size(); v++) {
      Network.JobClass jobs = network.classes().get(v);
      for (int k = 0; k < network.sites().size(); k++) {
        if (jobs.allowed(k)) {
          result.measure(
              "share." + jobs.name() + "." + network.sites().get(k).name(),
              Math.min(1, flows.shares()[v][k]));
        }
      }
    }
    Table.Builder centers =
        new Table.Builder("centers", "Centers")
            .columns(
                "site",
                "center",
                "utilization",
                "openUtilization",
                "backgroundQueue",
                "backgroundVariance");
    for (int k = 0; k < network.sites().size(); k++) {
      Site site = network.sites().get(k);
      for (int j = 0; j < site.centers().size(); j++) {
        double[] alone = new double[site.centers().size()];
        alone[j] = 1;
        Site.Closed closed = site.closed(flows.loads(k), alone);
        double open = site.queueing()[j] ? Math.max(0, flows.loads(k)[j]) : Double.NaN;
        centers.row(
            site.name(),
            site.centers().get(j),
            Math.min(1, open + closed.throughput() * site.demands()[j]),
            open,
            closed.queues()[j],
            closed.covariances()[j]);
      }
    }
    return result.table(centers.build()).build();
  }
}
