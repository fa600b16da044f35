package dev.sojourn.it.felix;

import dev.sojourn.api.Kernels;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.HeadAndTail;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import org.osgi.framework.FrameworkUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The classes of the plugins that tests pack into bundles. */
public final class Fixtures {
  private Fixtures() {}

  /** Sends everything to the server that its bundle's header names. */
  public static final class Pinned implements Policy {
    @Override
    public Set<Knowledge> needs() {
      return Set.of();
    }

    @Override
    public Dispatcher start(Setup setup, RandomGenerator random) {
      int server = Integer.parseInt(setting(getClass()));
      return now -> server;
    }
  }

  /** Offers to solve any chain for nothing, and then does what its bundle's header says. */
  public static final class Faulty implements Solver<LevelChain, LevelSolution> {
    @Override
    public Class<LevelChain> problemType() {
      return LevelChain.class;
    }

    @Override
    public Offer offer(LevelChain chain) {
      return new Offer(0, "it is a test");
    }

    @Override
    public LevelSolution solve(LevelChain chain, SolveContext context) {
      double value =
          switch (setting(getClass())) {
            case "nan" -> Double.NaN;
            case "wrong" -> 0.25;
            default -> throw new IllegalStateException("boom");
          };
      double[] vector = {value, value};
      return new HeadAndTail(List.of(vector), offset -> vector, List.of(vector, vector, vector), 0);
    }
  }

  /**
   * Makes the folder that its bundle's header names, and then ignores Ctrl-C while the test runs.
   */
  private static int spin(Class<?> plugin) {
    File entered = new File(setting(plugin));
    entered.mkdir();
    while (entered.getParentFile().exists()) {
      Thread.onSpinWait();
    }
    return 0;
  }

  /** Solves a chain of two like states, with the relative error that its bundle's header gives. */
  public static final class SlightlyOff implements Solver<LevelChain, LevelSolution> {
    @Override
    public Class<LevelChain> problemType() {
      return LevelChain.class;
    }

    @Override
    public Offer offer(LevelChain chain) {
      return new Offer(0, "it is a test");
    }

    @Override
    public LevelSolution solve(LevelChain chain, SolveContext context) {
      double off = Double.parseDouble(setting(getClass())) / 2;
      return HeadAndTail.finite(List.of(new double[] {0.5 - off}, new double[] {0.5 + off}), 0);
    }
  }

  /**
   * Holds up the first solve: it makes the folder that its header names, and waits for a file
   * there.
   */
  public static final class Gate implements Kernels {
    @Override
    public boolean accepts(double flops) {
      File gate = new File(setting(getClass()));
      gate.mkdir();
      while (gate.exists() && !new File(gate, "open").exists()) {
        LockSupport.parkNanos(10_000_000);
      }
      return false;
    }

    @Override
    public double[] multiply(double[] left, double[] right, int rows, int inner, int columns) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Factors factor(double[] matrix, int n) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[][] eigenvalues(double[] matrix, int n) {
      throw new UnsupportedOperationException();
    }
  }

  /** Prints the resource that its bundle's header names. */
  public static final class Showing implements Command<Object> {
    @Override
    public Object options() {
      return new Object();
    }

    @Override
    public Outcome run(Object options, Invocation call) {
      return Outcome.ofText(resource(getClass(), setting(getClass())));
    }
  }

  private static String resource(Class<?> plugin, String name) {
    try (InputStream text = plugin.getResourceAsStream(name)) {
      return text == null ? "" : new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Never chooses. */
  public static final class EndlessPolicy implements Policy {
    @Override
    public Set<Knowledge> needs() {
      return Set.of();
    }

    @Override
    public Dispatcher start(Setup setup, RandomGenerator random) {
      return now -> spin(getClass());
    }
  }

  /** Offers to solve any chain for nothing, and never answers. */
  public static final class EndlessSolver implements Solver<LevelChain, LevelSolution> {
    @Override
    public Class<LevelChain> problemType() {
      return LevelChain.class;
    }

    @Override
    public Offer offer(LevelChain chain) {
      return new Offer(0, "it is a test");
    }

    @Override
    public LevelSolution solve(LevelChain chain, SolveContext context) {
      throw new IllegalStateException("the loop ended with " + spin(getClass()));
    }
  }

  /**
   * Prints its bundle's header. If the test has set up a gate, it first waits there twice, and only
   * then loads the class that reads the header.
   */
  public static final class Patient implements Command<Object> {
    public static final String GATE = "test.gate";

    private record Late() {}

    @Override
    public Object options() {
      return new Object();
    }

    @Override
    public Outcome run(Object options, Invocation call) {
      if (System.getProperties().remove(GATE) instanceof Phaser gate) {
        gate.arriveAndAwaitAdvance();
        gate.arriveAndAwaitAdvance();
      }
      return Outcome.ofText(setting(Late.class) + resource(getClass(), "/library/text"));
    }
  }

  /** Looks for the class that its setting names, and logs what it finds. */
  public static final class Peeking implements Command<Object> {
    @Override
    public Object options() {
      return new Object();
    }

    @Override
    public Outcome run(Object options, Invocation call) {
      Logger log = LoggerFactory.getLogger("peeking");
      log.info("looking");
      try {
        log.warn("found {}", Class.forName(setting(Peeking.class)));
      } catch (ClassNotFoundException hidden) {
        log.warn("no {} here", setting(Peeking.class));
      }
      return Outcome.ofText("");
    }
  }

  private static String setting(Class<?> type) {
    return FrameworkUtil.getBundle(type).getHeaders().get("Setting");
  }
}
