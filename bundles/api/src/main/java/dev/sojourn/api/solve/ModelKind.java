package dev.sojourn.api.solve;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Result;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that answers the model files whose {@code kind} is its name. Called from many threads.
 */
@ConsumerType
public interface ModelKind {
  /** The key under which a kind that {@link #answersQueries} gets them, as a list of texts. */
  String QUERIES = "properties";

  /** Whether it takes the queries of {@code --property}. */
  default boolean answersQueries() {
    return false;
  }

  /**
   * Validates the parameters, has the workbench solve one or more problems, and names the measures.
   *
   * @param parameters the file's keys, without {@code kind}
   */
  Result evaluate(Parameters parameters, Workbench workbench);

  /**
   * Whether a measure has no unit and may come from rare states alone, as a loss probability does.
   * Such a measure gets a warning where it is below what the solver resolves, and solvers are
   * compared on it by their absolute difference once it is tiny. By default these are the measures
   * named as probabilities.
   */
  default boolean restsOnRareStates(String measure) {
    return measure.endsWith("Probability");
  }
}
