package dev.sojourn.model.queue;

import static dev.sojourn.model.queue.Queues.erlang;
import static dev.sojourn.model.queue.Queues.exponential;
import static dev.sojourn.model.queue.Queues.fixed;
import static dev.sojourn.model.queue.Queues.lognormal;
import static dev.sojourn.model.queue.Queues.queue;
import static dev.sojourn.model.queue.Queues.solve;
import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.UnstableException;
import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.law.Deterministic;
import dev.sojourn.numerics.law.Mixture;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each formula against a chain, a sum in many digits, or a simpler formula. */
class QueueFormulasTest {
  private static final MathContext DIGITS = new MathContext(30);

  /** The probabilities of M/M/c/K with exponential patience, from its birth and death chain. */
  private static double[] birthsAndDeaths(double rate, int servers, int top, double patience) {
    BigDecimal[] weights = new BigDecimal[top + 1];
    weights[0] = BigDecimal.ONE;
    BigDecimal total = BigDecimal.ONE;
    for (int n = 1; n <= top; n++) {
      double down = Math.min(n, servers) + Math.max(0, n - servers) / patience;
      weights[n] = weights[n - 1].multiply(BigDecimal.valueOf(rate / down), DIGITS);
      total = total.add(weights[n], DIGITS);
    }
    double[] probabilities = new double[top + 1];
    for (int n = 0; n <= top; n++) {
      probabilities[n] = weights[n].divide(total, DIGITS).doubleValue();
    }
    return probabilities;
  }

  @ParameterizedTest
  @CsvSource({
    "13, 14, 2, 0",
    "0.5, 1, 0.001, 0",
    "0.9, 1, 1e6, 0",
    "2, 30, 1, 0",
    "9990, 10000, 3, 0",
    "20000, 10000, 1, 0",
    "13, 14, 2, 15",
    "500, 10, 50, 300",
    "9, 10, 5, 400"
  })
  void erlangA(double rate, int servers, double patience, int capacity) {
    int top = capacity > 0 ? capacity : servers + (int) rate + 2000;
    double[] chain = birthsAndDeaths(rate, servers, top, patience);
    double waiting = 0;
    double hindered = 0;
    double present = 0;
    for (int n = 0; n <= top; n++) {
      present += n * chain[n];
      waiting += Math.max(0, n - servers) * chain[n];
      hindered += n >= servers && n < top ? chain[n] : 0;
    }
    Map<String, Object> keys = queue(rate, servers, "patience", exponential(patience));
    if (capacity > 0) {
      keys.put("capacity", capacity);
      assertClose(chain[top], solve(keys).number("lossProbability"), 1e-9);
    }
    Result result = solve(keys);
    double accepted = 1 - chain[top];
    assertClose(present, result.number("meanInSystem"), 1e-9);
    assertClose(hindered / accepted, result.number("waitProbability"), 1e-9);
    assertClose(waiting / rate / accepted, result.number("meanWait"), 1e-9);
    assertClose(waiting / patience / rate / accepted, result.number("abandonProbability"), 1e-9);
  }

  /** Patience as long as a service makes every stay exponential, as with infinite servers. */
  @Test
  void percentilesUnderPatience() {
    assertClose(
        Math.log(20), solve(queue(7, 5, "patience", exponential(1))).number("responseP95"), 1e-9);
  }

  /** Barrer (1957): M/M/1 in which a request leaves after waiting a fixed time. */
  @ParameterizedTest
  @CsvSource({"0.8, 3", "1.5, 2", "0.1, 100"})
  void fixedPatience(double load, double patience) {
    double decay = Math.exp(-(1 - load) * patience);
    Result result = solve(queue(load, 1, "patience", fixed(patience), "waitLimit", patience));
    double gone = (1 - load) * load * decay / (1 - load * load * decay);
    assertClose(gone, result.number("abandonProbability"), 1e-9);
    assertClose(1, result.number("serviceLevel"), 1e-10);
    assertClose(1 - gone, result.number("servedWithinLimit"), 1e-10);
  }

  @ParameterizedTest
  @CsvSource({"920, 1000", "10, 30", "1e7, 3", "10000, 10000"})
  void aLossSystemIsErlangsForAnyService(double rate, int servers) {
    Result result = solve(queue(rate, servers, "capacity", servers, "service", lognormal(2, 1)));
    assertClose(
        birthsAndDeaths(rate, servers, servers, 1)[servers],
        result.number("lossProbability"),
        1e-10);
    assertClose(Math.exp(-2), result.number("responseP50"), 1e-9);
  }

  @Test
  void infiniteServersHoldTheOfferedLoad() {
    Result result = solve(queue(1e9, "infinite", "service", fixed(2), "waitLimit", 0));
    assertClose(2e9, result.number("meanInSystem"), 1e-14);
    assertThat(result.number("serviceLevel")).isEqualTo(1);
    List<Object> empty =
        solve(queue(3, "infinite", "service", fixed(2))).tables().get(0).rows().get(0);
    assertClose(Math.exp(-6), (double) empty.get(1), 1e-12);
  }

  @Test
  void evenGapsGiveTheRootOfTheirTransform() {
    double root = 0;
    for (int i = 0; i < 500; i++) {
      root = Math.exp(-1.25 * (1 - root));
    }
    Result result = solve(queue(0, 1, "arrivals", Map.of("gaps", fixed(1.25))));
    assertClose(root, result.number("waitProbability"), 1e-11);
    assertClose(Math.log(100) / (1 - root), result.number("responseP99"), 1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 0.8, 5, 0",
    "1, 0.5, 4, 0",
    "2, 0.99, 2000, 0",
    "8, 0.999, 2, 0",
    "3, 0.2, 20, 0",
    "3, 1.1, 6, 6"
  })
  void takacsFormulasAgreeWithTheChain(int phases, double load, int servers, int capacity) {
    Map<String, Object> keys =
        queue(
            0,
            servers,
            "arrivals",
            Map.of("gaps", erlang(phases, 1 / load / servers)),
            "waitLimit",
            0.05);
    if (capacity > 0) {
      keys.put("capacity", capacity);
    }
    Result chain = solve(keys);
    Result formula = solve(new QueueFormulas(), keys);
    chain
        .measures()
        .keySet()
        .forEach(name -> assertClose(chain.number(name), formula.number(name), 1e-8, name));
  }

  @Test
  void tenThousandServersWithSkewedGaps() {
    Result even = solve(queue(0, 10_000, "arrivals", Map.of("gaps", fixed(1 / 9900.0))));
    Result skewed = solve(queue(0, 10_000, "arrivals", Map.of("gaps", lognormal(1, 1 / 9900.0))));
    // Halfin and Whitt (1981): 1 / (1 + β·Φ(β)/φ(β)), with β = 1/√((1 + scv)/2).
    assertClose(0.1012, even.number("waitProbability"), 0.03);
    assertClose(0.2858, skewed.number("waitProbability"), 0.03);
  }

  /** Erlang's (1909) sum for M/D/1, and the exponential wait of M/M/1. */
  @Test
  void theWaitAtOneServerForAnyService() {
    double sum = 0;
    double factorial = 1;
    for (int k = 0; k <= 3; k++) {
      factorial *= Math.max(1, k);
      sum += Math.pow(0.7 * (k - 3.3), k) / factorial * Math.exp(0.7 * (3.3 - k));
    }
    assertClose(0.3 * sum, WaitGrid.waitsAtMost(3.3, 0.7, new Deterministic(1)).value(), 1e-7);
    assertClose(
        1 - 0.99 * Math.exp(-2),
        WaitGrid.waitsAtMost(200, 0.99, Mixture.exponential(1)).value(),
        1e-6);
  }

  private static Map<String, Object> classes(
      String priority, int servers, Object one, Object other, double rate) {
    return Map.of(
        "priority",
        priority,
        "servers",
        servers,
        "classes",
        List.of(
            Map.of("name", "a", "rate", 0.5 * servers, "service", one),
            Map.of("name", "b", "rate", rate, "service", other)));
  }

  @Test
  void prioritiesAtOneServer() {
    // The mean residual work is 0.5 from a and 0.2 from b.
    Result patient = solve(classes("non-preemptive", 1, exponential(1), fixed(2), 0.1));
    assertClose(0.7 / 0.5, patient.number("meanWait.a"), 1e-12);
    assertClose(0.7 / 0.5 / 0.3 + 2, patient.number("meanResponse.b"), 1e-12);
    Result pushy = solve(classes("preemptive", 1, exponential(1), fixed(2), 0.1));
    assertClose(2, pushy.number("meanResponse.a"), 1e-12);
    assertClose(2 / 0.5 + 0.7 / 0.5 / 0.3, pushy.number("meanResponse.b"), 1e-12);
    assertThatThrownBy(() -> solve(classes("preemptive", 1, exponential(1), fixed(2), 0.25)))
        .isInstanceOf(UnstableException.class);
  }

  /** At the load 1·1 + 0.5·4 = 3, two servers lose (9/2) / (1 + 3 + 9/2) of each class. */
  @ParameterizedTest
  @CsvSource({"preemptive", "non-preemptive"})
  void classesWithNoWaitingRoomLoseErlangsShare(String priority) {
    Map<String, Object> keys = new HashMap<>(classes(priority, 2, fixed(1), fixed(4), 0.5));
    keys.putAll(Map.of("capacity", 2, "waitLimit", 1));
    Result result = solve(keys);
    assertClose(9 / 17.0, result.number("lossProbability"), 1e-14);
    assertClose(9 / 17.0, result.number("lossProbability.a"), 1e-14);
    assertClose(3 * 8 / 17.0, result.number("meanInSystem"), 1e-14);
    assertClose(4, result.number("meanResponse.b"), 1e-14);
    assertClose(1, result.number("serviceLevel.b"), 1e-14);
    assertClose(1, result.number("responseP50"), 1e-9);
    assertClose(4, result.number("responseP95"), 1e-9);
  }

  /** The model of {@link #prioritiesAtOneServer}, whose server is idle for 0.3 of the time. */
  @Test
  void aWaitLimitLeavesThePriorityMeansExact() {
    Map<String, Object> keys =
        new HashMap<>(classes("non-preemptive", 1, exponential(1), fixed(2), 0.1));
    keys.put("waitLimit", 0);
    Result result = solve(new QueueSimulation(), keys);
    assertClose(0.7 / 0.5, result.number("meanWait.a"), 1e-12);
    assertClose(0.7 / 0.5 / 0.3 + 2, result.number("meanResponse.b"), 1e-12);
    assertClose(0.3, result.number("serviceLevel.a"), 0.03);
    assertThat(result.tables().get(0).rows().stream().map(row -> row.get(0)))
        .contains("serviceLevel.a")
        .doesNotContain("meanWait.a");
  }

  /** With equal exponential services the order changes nothing in the whole. */
  @ParameterizedTest
  @CsvSource({"preemptive, 5, 2", "non-preemptive, 5, 2", "preemptive, 200, 95"})
  void prioritiesAtSeveralServers(String priority, int servers, double rate) {
    Result result = solve(classes(priority, servers, exponential(1), exponential(1), rate));
    assertClose(
        solve(queue(0.5 * servers + rate, servers)).number("meanWait"),
        result.number("meanWait"),
        1e-9);
    if (priority.equals("preemptive")) {
      assertClose(
          solve(queue(0.5 * servers, servers)).number("meanWait"),
          result.number("meanWait.a"),
          1e-9);
    }
  }

  @Test
  void refusesKeysThatDoNotGoTogether() {
    assertThatThrownBy(() -> solve(queue(1, 2, "discipline", "ps", "waitLimit", 1)))
        .hasMessageContaining("waitLimit");
    assertThatThrownBy(() -> solve(queue(1, "infinite", "capacity", 5)))
        .hasMessageContaining("capacity");
    assertThatThrownBy(() -> solve(queue(1, 2, "arrivals", Map.of("gap", fixed(1)))))
        .hasMessageContaining("Did you mean 'gaps'");
  }

  /**
   * With 2 more requests a second than it can serve, the queue is long enough for those to leave.
   */
  @Test
  void endlessPatienceInOverloadGivesTheFluidLimit() {
    double patience = 1e9;
    Result result = solve(queue(12, 10, "patience", exponential(patience)));
    assertClose(2.0 / 12, result.number("abandonProbability"), 1e-8);
    assertClose(patience * 2 / 12, result.number("meanWait"), 1e-8);
    assertClose(patience * Math.log(1.2), result.number("responseP99"), 1e-3);
  }
}
