package dev.sojourn.model.sites;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.testkit.ModelKindContract;
import dev.sojourn.testkit.TestWorkbench;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** The contract, the gradient, and the search for a feasible start. */
class SitesTest extends ModelKindContract {
  private static final Map<String, Object> ONE_CPU = Map.of("centers", Map.of("cpu", "ps"));

  @Override
  protected ModelKind kind() {
    return new Sites();
  }

  @Override
  protected Workbench workbench() {
    return new TestWorkbench(List.of(new FlowDeviation()), Map.of());
  }

  private static List<Object> oneClass(double rate) {
    return List.of(
        Map.of(
            "name",
            "web",
            "rate",
            rate,
            "home",
            "slow",
            "demands",
            Map.of("slow", Map.of("cpu", 0.25), "fast", Map.of("cpu", 1.0 / 9))));
  }

  /** The home site alone is overloaded. */
  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "sites",
        Map.of("slow", ONE_CPU, "fast", ONE_CPU),
        "classes",
        oneClass(8),
        "transferTime",
        0);
  }

  /** Kleinrock's square-root rule: the spare 5 is shared as 2 to 3, so the flows are 2 and 6. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("share.web.slow", 0.25, "meanDelay", (1 + 2) / 8.0);
  }

  @Test
  void findsAStartNearCapacityAndProvesThereIsNonePastIt() {
    assertClose(
        25 / 0.013 / 12.987 - 2 / 12.987,
        evaluate(Map.of("classes", oneClass(12.987))).number("meanDelay"),
        1e-6);
    assertThatThrownBy(() -> evaluate(Map.of("classes", oneClass(13.1))))
        .isInstanceOf(UnstableException.class)
        .hasMessageContaining("0.99");
  }

  @Test
  void weightsAndBackgroundJobsDoNotDecideStability() {
    Map<String, Object> busy =
        Map.of(
            "centers",
            Map.of("cpu", "ps"),
            "background",
            Map.of("jobs", 20, "thinkTime", 1, "demands", Map.of("cpu", 1)));
    // The slow site can take less than 4 of 12.
    assertThat(
            evaluate(
                    Map.of(
                        "sites",
                        Map.of("slow", ONE_CPU, "fast", busy),
                        "classes",
                        oneClass(12),
                        "openWeight",
                        0.01,
                        "closedWeight",
                        3))
                .number("share.web.slow"))
        .isBetween(0.25, 1 / 3.0);
  }

  @Test
  void theGradientAgreesWithFiniteDifferences() {
    Map<String, Object> site =
        Map.of(
            "centers",
            Map.of("cpu", "ps", "disk", "fcfs", "wire", "delay"),
            "background",
            Map.of(
                "jobs",
                7,
                "thinkTime",
                2,
                "demands",
                Map.of("cpu", 0.3, "disk", 0.2, "wire", 0.1)));
    Map<String, Object> demands =
        Map.of(
            "a",
            Map.of("cpu", 0.1, "disk", 0.15, "wire", 0.3),
            "b",
            Map.of("cpu", 0.2, "disk", 0.05));
    Network network =
        Sites.read(
            Parameters.of(
                Map.of(
                    "sites",
                    new TreeMap<>(Map.of("a", site, "b", site)),
                    "classes",
                    List.of(Map.of("name", "x", "rate", 4, "home", "a", "demands", demands)),
                    "transferTime",
                    0.1,
                    "openWeight",
                    2,
                    "closedWeight",
                    0.7)));
    DoubleFunction<Flows> at = share -> new Flows(network, new double[][] {{1 - share, share}}, 1);
    assertClose(
        (at.apply(0.30001).delay() - at.apply(0.29999).delay()) / 2e-5,
        at.apply(0.3).slope(0, 1) - at.apply(0.3).slope(0, 0),
        1e-7);
  }

  @Test
  void twoEqualCentersHaveTheMomentsOfAUniformLaw() {
    Site.Closed closed =
        new Site("s", List.of("a", "b"), new boolean[] {true, true}, 5, 0, new double[] {1, 1})
            .closed(new double[2], new double[] {1, 0});
    assertArrayEquals(new double[] {35.0 / 12, -35.0 / 12}, closed.covariances(), 1e-12);
  }
}
