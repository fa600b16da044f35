package dev.sojourn.model.rules;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.TestWorkbench;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Solves the text of a model without the engine. */
final class Rules {
  private Rules() {}

  static Result solve(String text, Map<String, ?> more) {
    Map<String, Object> keys =
        new HashMap<>(new PrismReader().read(text.getBytes(StandardCharsets.UTF_8), warning -> {}));
    keys.remove("kind");
    keys.putAll(more);
    return new RulesKind().evaluate(Parameters.of(keys), new TestWorkbench());
  }

  static Result solve(String text) {
    return solve(text, Map.of());
  }

  static double ask(String text, String query) {
    return solve(text, Map.of(ModelKind.QUERIES, query)).number("value");
  }

  /** One module, with a variable n from 0 that has no bound. */
  static String counter(String commands) {
    return "ctmc module m n : int init 0; " + commands + " endmodule ";
  }
}
