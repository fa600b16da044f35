package dev.sojourn.api.solve;

import dev.sojourn.api.Kernels;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.policy.Policy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** What the engine lends a model kind. */
@ProviderType
public interface Workbench {
  /**
   * Answers by the cheapest pair of formulation and solver, or by the solver that the user named.
   */
  <R> R solveAny(List<Formulation<?, R>> formulations);

  /** Solves one problem and reads its checked solution. */
  default <S, R> R solve(Problem<S> problem, Function<S, R> reading) {
    return solveAny(List.<Formulation<?, R>>of(new Formulation<>(problem, reading)));
  }

  /** Reads a distribution, which may name a log to fit. */
  Distribution distribution(Parameters keys);

  /** Reads an arrival process, which may name a log to fit. */
  Arrivals arrivals(Parameters keys);

  /** A file that the model names. A relative name starts at the model file's folder. */
  default Path file(String name) {
    return Path.of(name);
  }

  /** The policy of this name, or the shell's choice for {@code auto}. */
  Policy policy(String name);

  /** The fastest dense linear algebra at hand. */
  Kernels kernels();

  /**
   * Says why this model offers no problem of a type, such as "its sizes are not phase-type, so it
   * has no chain". A solver of that type that the user names declines with this reason.
   */
  default void explainMissing(Class<?> problemType, String reason) {}

  /**
   * Whether the user asked for the chain's matrices. The engine writes them; a kind may add
   * measures of them.
   */
  default boolean wantsMatrices() {
    return false;
  }

  /** Gives the chain whose matrices to write, where that is not the last one that was solved. */
  default void exportChain(LevelChain chain) {}

  /** Options that the model gives a plugin, with the user's stored settings behind them. */
  default Parameters options(Map<String, ?> given) {
    return Parameters.of(given);
  }
}
