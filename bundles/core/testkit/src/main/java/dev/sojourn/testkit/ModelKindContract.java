package dev.sojourn.testkit;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What every model kind must do. */
public abstract class ModelKindContract {
  /** The kind under test. */
  protected abstract ModelKind kind();

  /** The keys of a valid model. */
  protected abstract Map<String, Object> example();

  /** Measures of that model, from a closed form, a paper or an independent method. */
  protected abstract Map<String, Double> knownMeasures();

  /** What solves the kind's problems. */
  protected Workbench workbench() {
    return new TestWorkbench();
  }

  /** Evaluates the example with some keys changed. */
  protected final Result evaluate(Map<String, ?> changes) {
    Map<String, Object> keys = new HashMap<>(example());
    keys.putAll(changes);
    return kind().evaluate(Parameters.of(keys), workbench());
  }

  @Test
  void givesTheKnownMeasures() {
    assertFalse(knownMeasures().isEmpty());
    Result result = evaluate(Map.of());
    knownMeasures().forEach((name, value) -> assertClose(value, result.number(name), 1e-7, name));
  }

  @Test
  void namesAnUnknownKey() {
    assertRefusalNames("noSuchKey", 1);
  }

  @Test
  void namesEachKeyWhoseNumberIsNegativeOrNotANumber() {
    example()
        .forEach(
            (key, value) -> {
              if (value instanceof Number) {
                assertRefusalNames(key, -1);
                assertRefusalNames(key, Double.NaN);
              }
            });
  }

  /** Fails unless giving a key this value is refused with a message that names the key. */
  protected final void assertRefusalNames(String key, Object value) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> evaluate(Map.of(key, value))).getMessage());
    assertTrue(message.contains(key), message);
  }
}
