package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The example log came from a real nginx and real gunicorn servers, which were then changed and
 * measured again.
 */
class CalibrationIT {
  private static final String LOG = "examples/cluster.log.gz";

  @TempDir Path scratch;

  @Test
  void theExampleClusterIsFoundAsItWasSetUp() {
    Json found = Product.json("calibrate", LOG).json().get("measures");
    assertEquals(4, found.get("servers").number());
    assertEquals(5, found.get("workers").number());
    assertEquals("random", found.get("policy").text());
    assertThat(found.get("speeds").items().get(0).number()).isCloseTo(0.7, withinPercentage(5));
    assertEquals("true", found.get("trusted").text());
  }

  @Test
  void aChangeOfPolicyIsPredictedAsItWasMeasured() {
    Json predicted = Product.json("replay --policy shortest-queue", LOG).json().get("measures");
    assertThat(predicted.get("meanResponse").number()).isCloseTo(0.12825, withinPercentage(5));
    assertThat(0.863)
        .isBetween(
            predicted.get("responseP99Low").number(), predicted.get("responseP99High").number());
  }

  @Test
  void theModelFileOfALogIsSolved() {
    Path model = scratch.resolve("cluster.yaml");
    Product.run("calibrate --output", model, LOG).ok();
    // At the log's mean rate and without its bursts, the mean lies between the work and the log's.
    assertThat(Product.json("solve", model).measure("meanResponse")).isBetween(0.117, 0.184);
  }
}
