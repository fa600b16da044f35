package dev.sojourn.model.rules.analysis;

import dev.sojourn.api.InputException;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Query;
import dev.sojourn.model.rules.program.Term;
import dev.sojourn.model.rules.space.RepeatingChain;
import dev.sojourn.model.rules.space.StateSpace;
import dev.sojourn.model.rules.space.Structure;
import dev.sojourn.numerics.chain.ClosedClass;
import dev.sojourn.numerics.chain.Drift;
import dev.sojourn.numerics.chain.GroupedChain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Answers queries about one model, whose states are found once. */
public final class Analysis {
  private final Program program;
  private final Structure structure;
  private final Workbench workbench;
  private final @Nullable Truncation truncation;

  /** Takes a structure that was found with the terms of all the queries to come. */
  public Analysis(Program program, Structure structure, Workbench workbench) {
    this.program = program;
    this.structure = structure;
    this.workbench = workbench;
    truncation = structure.space().isWhole() ? null : new Truncation(program, structure, workbench);
  }

  /** The long-run means of some terms. */
  public List<Answer> longRun(List<Term> terms) {
    if (terms.isEmpty()) {
      return List.of();
    }
    if (truncation == null) {
      StateSpace space = structure.space();
      double[] probabilities = new FiniteChain(space.foldedRates(), workbench).longRun();
      return Arrays.stream(space.sums(terms, probabilities))
          .mapToObj(mean -> new Answer(mean, 0))
          .toList();
    }
    RepeatingChain repeating =
        structure.repeating().filter(Analysis::suitsLevelSolvers).orElse(null);
    if (repeating == null) {
      return truncation.longRun(terms);
    }
    return workbench.solve(
        repeating.chain(),
        solution -> {
          RepeatingMeans means = new RepeatingMeans(program, repeating, solution);
          return terms.stream().map(term -> new Answer(means.of(term), 0)).toList();
        });
  }

  /**
   * Those need blocks of moderate size, and one closed class. Every phase can be reached from the
   * start, so a rising drift in any of them is refused.
   */
  private static boolean suitsLevelSolvers(RepeatingChain repeating) {
    LevelChain chain = repeating.chain();
    if (GroupedChain.Shape.mg1(chain).refusal().isPresent()) {
      return false;
    }
    Drift drift = Drift.of(chain);
    if (drift.up() > 0) {
      new Drift(drift.up() * repeating.period(), drift.down() * repeating.period()).requireStable();
    }
    try {
      return drift.stable() && ClosedClass.of(chain).chain().equals(chain);
    } catch (InputException reducible) {
      return false;
    }
  }

  /** The answer to a query that is not about the long run. */
  public Answer path(Query query) {
    return truncation == null
        ? new PathQueries(structure.space(), workbench).answer(query).answer(0)
        : truncation.path(query);
  }

  /** The level at which the chain was cut off, if it was. */
  public OptionalInt truncatedAt() {
    return truncation == null || truncation.highestCap() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(truncation.highestCap());
  }

  /** The states that the answers came from, unless they came from all of an infinite chain. */
  public Optional<StateSpace> finitePart() {
    return truncation == null
        ? Optional.of(structure.space())
        : truncatedAt().stream().mapToObj(structure::upTo).findFirst();
  }
}
