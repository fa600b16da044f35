package dev.sojourn.solving;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Kernels;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.Formulation;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.law.Laws;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.GuardedPolicy;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Answers a model with a given solver. */
public record Evaluator(
    Catalog catalog,
    LogLaws logLaws,
    Parameters options,
    long seed,
    Consumer<String> notices,
    Showing showing) {
  /** One that shows the checked answer alone. */
  public Evaluator(
      Catalog catalog, LogLaws logLaws, Parameters options, long seed, Consumer<String> notices) {
    this(catalog, logLaws, options, seed, notices, Showing.CHECKED);
  }

  /** One that does not report on long solves. */
  public Evaluator(Catalog catalog, LogLaws logLaws, Parameters options, long seed) {
    this(catalog, logLaws, options, seed, notice -> {});
  }

  /** The same, with the solvers' own numbers. */
  Evaluator raw() {
    return new Evaluator(
        catalog, logLaws, options, seed, notices, new Showing(true, showing.matrices()));
  }

  /** Which measures of a model's kind may come from rare states alone. */
  Predicate<String> rareMeasures(Model model) {
    Named<ModelKind> kind = catalog.get(Service.MODEL, Parameters.of(model.keys()).text("kind"));
    return measure -> kind.call(plugin -> plugin.restsOnRareStates(measure));
  }

  public Result evaluate(Model model, String solver) {
    long started = System.nanoTime();
    Parameters all = Parameters.of(model.keys());
    if (!all.has("kind")) {
      throw all.error(
          "kind",
          "is missing. "
              + model.keys().keySet().stream()
                  .filter("kind"::equalsIgnoreCase)
                  .map(key -> "Write '" + key + "' in lower case. ")
                  .findFirst()
                  .orElse("")
              + "Give one of: "
              + String.join(", ", catalog.names(Service.MODEL))
              + ".");
    }
    Named<ModelKind> kind = catalog.get(Service.MODEL, all.text("kind"));
    Map<String, Object> keys = new LinkedHashMap<>(model.keys());
    keys.remove("kind");
    Solving solving = new Solving(catalog, solver, options, seed);
    solving.sendNoticesTo(notices);
    solving.showRaw(showing.raw());
    ChainExport export = new ChainExport();
    Result.Builder result;
    try {
      result =
          solving.account(
              kind.call(
                  plugin -> plugin.evaluate(Parameters.of(keys), new Bench(solving, this, export))),
              rareMeasures(model));
    } catch (UnstableException unstable) {
      // A misread log is the likely cause, and a refusal carries no warnings.
      throw logLaws.warnings().isEmpty()
          ? unstable
          : new UnstableException(unstable.reason() + " " + String.join(" ", logLaws.warnings()));
    }
    logLaws.warnings().forEach(result::warn);
    showing.matrices().ifPresent(folder -> export.write(folder, result, solving.kernels()));
    return result
        .title(model.name())
        .attribute("kind", kind.name())
        .diagnostic("totalSeconds", (System.nanoTime() - started) / 1e9)
        .build();
  }

  private record Bench(Solving solving, Evaluator owner, ChainExport export) implements Workbench {
    @Override
    public <R> R solveAny(List<Formulation<?, R>> formulations) {
      if (!wantsMatrices()) {
        return solving.solve(formulations);
      }
      List<Formulation<?, R>> watched = new ArrayList<>();
      (solving.isAutomatic() ? ChainExport.preferChains(formulations) : formulations)
          .forEach(each -> watched.add(export.watch(each)));
      return solving.solve(watched);
    }

    @Override
    public boolean wantsMatrices() {
      return owner.showing.matrices().isPresent();
    }

    @Override
    public void exportChain(LevelChain chain) {
      export.give(chain);
    }

    @Override
    public Parameters options(Map<String, ?> given) {
      return owner.options.with(given);
    }

    @Override
    public Distribution distribution(Parameters keys) {
      return keys.has("log") ? owner.logLaws.distribution(keys) : Laws.distribution(keys);
    }

    @Override
    public Arrivals arrivals(Parameters keys) {
      return keys.has("log") ? owner.logLaws.arrivals(keys) : Laws.arrivals(keys);
    }

    @Override
    public Policy policy(String name) {
      String chosen = owner.catalog.choice(Service.POLICY, name.equals(Catalog.AUTO) ? null : name);
      if (chosen.equals(Catalog.AUTO)) {
        throw new InputException(
            "'policy' is missing. Give one of: "
                + String.join(", ", owner.catalog.names(Service.POLICY))
                + ".");
      }
      return new GuardedPolicy(owner.catalog.get(Service.POLICY, chosen));
    }

    @Override
    public void explainMissing(Class<?> problemType, String reason) {
      solving.explainMissing(problemType, reason);
    }

    @Override
    public Path file(String name) {
      return owner.logLaws.besideModel(name);
    }

    @Override
    public Kernels kernels() {
      return solving.kernels();
    }
  }
}
