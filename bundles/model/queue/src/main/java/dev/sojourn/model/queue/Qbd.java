package dev.sojourn.model.queue;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.ClosedClass;
import dev.sojourn.numerics.chain.Drift;
import dev.sojourn.numerics.chain.TailMatrices;
import dev.sojourn.numerics.linear.Algebra;
import org.osgi.service.component.annotations.Component;

/** Any level-structured chain, given by its blocks. */
@Component
@Plugin(name = "qbd", about = "A level-structured Markov chain, given by its blocks")
public final class Qbd implements ModelKind {
  /** A measure keeps six digits if it is this many times the probability that may be missing. */
  private static final double SIX_DIGITS = 1e6;

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow("levels", "top", "moments", "rewards", "start", "time", "passageTo", "matrices");
    LevelChain chain = new Blocks(keys, workbench::file).chain();
    ChainMeasures measures = new ChainMeasures(keys, chain);
    boolean matrices = keys.choice("matrices", "false", "true").equals("true");
    if (matrices && (keys.has("time") || keys.has("passageTo") || chain.isFinite())) {
      throw keys.error(
          "matrices",
          "belong to the steady state of an infinite chain. Remove 'time', 'passageTo' and 'top'.");
    }
    if (!keys.has("time") && !keys.has("passageTo")) {
      if (keys.has("start")) {
        throw keys.error("start", "does not change the steady state. Add 'time' or 'passageTo'.");
      }
      return steadyState(chain, measures, matrices, workbench);
    }
    Start start = Start.read(keys, chain);
    Result.Builder result = new Result.Builder();
    if (keys.has("passageTo")) {
      int target = keys.integer("passageTo", 0, Start.highestLevel(chain));
      result.include(FirstPassage.solve(chain, start, target, workbench));
      workbench.exportChain(chain);
    }
    if (keys.has("time")) {
      workbench.exportChain(chain);
      ChainAtTime problem = new ChainAtTime(chain, start, keys.nonNegative("time"));
      workbench.explainMissing(
          LevelChain.class, "it finds steady states, and this model gives a 'time'");
      return result
          .include(workbench.solve(problem, found -> atTime(problem, found, measures)))
          .build();
    }
    // A buffer fills whether or not the chain has a steady state.
    try {
      result.include(steadyState(chain, measures, false, workbench));
    } catch (InputException | ComputationException none) {
      result.warn("The measures of the steady state are left out: " + none.getMessage());
    }
    return result.build();
  }

  private static Result steadyState(
      LevelChain chain, ChainMeasures measures, boolean matrices, Workbench workbench) {
    return workbench.solve(
        chain.withMoments(measures.highestMoment()),
        solution -> {
          Result.Builder result = measures.describe(solution);
          ClosedClass.transientWarning(chain).ifPresent(result::warn);
          if (matrices
              || (workbench.wantsMatrices() && !chain.isFinite() && Drift.isStable(chain))) {
            addMatrices(result, chain, solution, workbench);
          }
          return result.build();
        });
  }

  /** For a chain that has a steady state, so that any unstable phases lie outside it. */
  private static TailMatrices tailOf(LevelChain chain, Workbench workbench) {
    try {
      return TailMatrices.of(chain, new Algebra(workbench.kernels()));
    } catch (UnstableException unstable) {
      throw new InputException(
          "'matrices' needs the repeating levels to drift downward in all phases. This chain has a"
              + " steady state, but does not drift downward in states that have probability 0."
              + " Remove those states, or 'matrices'.",
          unstable);
    }
  }

  private static void addMatrices(
      Result.Builder result, LevelChain chain, LevelSolution solution, Workbench workbench) {
    TailMatrices tail = tailOf(chain, workbench);
    result
        .attribute("matrices", tail.describe(solution))
        .measure("tailDecay", TailDecay.of(chain, tail, solution, workbench.kernels()))
        .say(
            "From level "
                + tail.firstLevel()
                + " on, the vector of "
                + (tail.levelsPerBlock() == 1 ? "a level" : tail.levelsPerBlock() + " levels")
                + " times R is the next such vector. The matrices are in --format json, and in the"
                + " files of --matrices DIR.");
  }

  private static Result atTime(
      ChainAtTime problem, ChainAtTime.Solution found, ChainMeasures measures) {
    Result.Builder result =
        measures
            .describe(found.levels())
            .say(
                "At time "
                    + Words.number(problem.time())
                    + ", from phase "
                    + problem.start().phase()
                    + " of level "
                    + problem.start().level()
                    + ". The errors of all probabilities add up to "
                    + Words.number(found.omitted() + found.rounding(), 1)
                    + " or less.")
            .diagnostic("errorBound", found.omitted() + found.rounding());
    Result values = result.build();
    for (String measure : values.measures().keySet()) {
      if (problem.time() > 0 && Math.abs(values.number(measure)) < SIX_DIGITS * found.omitted()) {
        result.warn(
            measure
                + " is too small for all its digits to count: a probability of "
                + Words.number(found.omitted(), 1)
                + " may be missing.");
      }
    }
    return result.build();
  }
}
