package dev.sojourn.model.multiserver;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.testkit.ModelKindContract;
import dev.sojourn.testkit.TestWorkbench;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class WorkingVacationTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new WorkingVacation();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "servers",
        2,
        "vacationServers",
        1,
        "arrivalRate",
        1,
        "batch",
        0,
        "serviceRate",
        1,
        "vacationServiceRate",
        1,
        "returnRate",
        1);
  }

  /** At full speed a vacation changes nothing, which leaves M/M/2. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("meanInSystem", 4.0 / 3, "meanWaiting", 1.0 / 3);
  }

  @Override
  protected Workbench workbench() {
    return new TestWorkbench(List.of(new VacationSolver()), Map.of());
  }

  @Test
  void theClosedFormAgreesWithTheChain() {
    SplittableRandom random = new SplittableRandom(8);
    for (int round = 0; round < 60; round++) {
      int servers = random.nextInt(1, 40);
      double batch = round % 3 == 0 ? 0 : random.nextDouble(0.9);
      Parameters keys =
          Parameters.of(
              Map.of(
                  "servers",
                  servers,
                  "vacationServers",
                  random.nextInt(servers) + 1,
                  "arrivalRate",
                  random.nextDouble(0.3, 0.99) * servers * (1 - batch),
                  "batch",
                  batch,
                  "serviceRate",
                  1,
                  "vacationServiceRate",
                  round % 5 == 0 ? 0 : random.nextDouble(),
                  "returnRate",
                  random.nextDouble(0.05, 3)));
      Result general = kind().evaluate(keys, new TestWorkbench());
      Result closed = kind().evaluate(keys, workbench());
      for (String measure :
          List.of("meanInSystem", "meanWaiting", "vacationProbability", "conditionalQueue")) {
        assertClose(general.number(measure), closed.number(measure), 1e-8, measure);
      }
    }
  }
}
