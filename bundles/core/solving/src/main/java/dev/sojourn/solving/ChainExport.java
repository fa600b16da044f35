package dev.sojourn.solving;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Kernels;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.Formulation;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.numerics.chain.TailMatrices;
import dev.sojourn.numerics.linear.Algebra;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code --matrices}: remembers a model's chain while it is solved, and then writes it. */
final class ChainExport {
  /** The attribute in which a kind may give matrices of its own. */
  private static final String OF_THE_KIND = "matrices";

  private @Nullable LevelChain given;
  private @Nullable LevelChain solved;
  private @Nullable LevelSolution solution;

  /** A formula may be cheaper, but has no matrices. */
  static <R> List<Formulation<?, R>> preferChains(List<Formulation<?, R>> formulations) {
    List<Formulation<?, R>> chains =
        formulations.stream().filter(each -> each.problem() instanceof LevelChain).toList();
    return chains.isEmpty() ? formulations : chains;
  }

  void give(LevelChain chain) {
    given = chain;
  }

  /** The same formulation, which leaves its chain here if it is the one that is solved. */
  <S, R> Formulation<S, R> watch(Formulation<S, R> formulation) {
    return new Formulation<>(
        formulation.problem(),
        found -> {
          if (formulation.problem() instanceof LevelChain chain) {
            solved = chain;
            solution = (LevelSolution) found;
          }
          return formulation.reading().apply(found);
        });
  }

  void write(Path place, Result.Builder result, Kernels kernels) {
    MatrixFolder folder = new MatrixFolder(place);
    LevelChain chain = given == null ? solved : given;
    if (chain != null) {
      folder.addChain(chain);
    }
    if (result.build().attributes().get(OF_THE_KIND) instanceof Map<?, ?> own) {
      folder.addAll(own);
    } else if (given == null && solved != null && solution != null && !solved.isFinite()) {
      try {
        folder.addAll(TailMatrices.of(solved, new Algebra(kernels)).describe(solution));
      } catch (InputException none) {
        result.warn("R and G are left out: " + none.getMessage());
      }
    }
    result.say(folder.write());
  }
}
