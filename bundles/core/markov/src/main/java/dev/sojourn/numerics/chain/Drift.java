package dev.sojourn.numerics.chain;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.linear.Classes;
import dev.sojourn.numerics.linear.Gth;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;

/**
 * The mean rates at which the level rises and falls far from the boundary. A chain is stable when
 * it falls faster than it rises in every closed class of phases (Neuts' condition).
 *
 * @param up levels a unit of time
 * @param down levels a unit of time
 */
public record Drift(double up, double down) {
  /** Closer to 1 than this, a load cannot be told from 1 in double precision. */
  private static final double MARGIN = 1e-11;

  /** Steps of the jump chain to try before the exact test. */
  private static final int SMOOTHING_STEPS = 6;

  /** Refuses an unstable infinite chain, mostly without solving for its phases. */
  public static void requireStable(LevelChain chain) {
    if (!plainlyFalls(chain.level(chain.last()))) {
      of(chain).requireStable();
    }
  }

  /**
   * Foster's criterion. The expected change of level in a step has the sign of the drift on
   * average, and a step of the phases keeps that average. So a change that is negative from every
   * phase, now or some steps on, proves stability.
   */
  private static boolean plainlyFalls(Level level) {
    double[] rates = level.outRates();
    double[] change = speed(level, 1);
    Vectors.addScaled(change, 100 * MARGIN - 1, speed(level, -1));
    for (int step = 0; step <= SMOOTHING_STEPS; step++) {
      if (Arrays.stream(change).allMatch(mean -> mean < 0)) {
        return true;
      }
      double[] next = new double[rates.length];
      for (int i = 0; i < rates.length; i++) {
        change[i] /= rates[i];
      }
      for (Matrix block : level.blocks().values()) {
        for (int i = 0; i < rates.length; i++) {
          double sum = 0;
          for (int p = block.start(i); p < block.start(i + 1); p++) {
            sum += block.value(p) * change[block.column(p)];
          }
          next[i] += sum;
        }
      }
      change = next;
    }
    return false;
  }

  /** Levels a unit of time, by phase, upward (1) or downward (−1). */
  private static double[] speed(Level level, int direction) {
    double[] speed = new double[level.phases()];
    level
        .blocks()
        .forEach(
            (jump, block) -> {
              if (jump * direction > 0) {
                Vectors.addScaled(speed, Math.abs(jump), block.rowSums());
              }
            });
    return speed;
  }

  /** The drift of an infinite chain, in the closed class of phases where the load is highest. */
  public static Drift of(LevelChain chain) {
    Level level = chain.level(chain.last());
    double[] rise = speed(level, 1);
    double[] fall = speed(level, -1);
    Drift worst = new Drift(0, 1);
    for (int[] phases : new Classes(level.phases(), level.blocks().values()).closed()) {
      double[] share = stationary(level, phases);
      Drift drift = new Drift(Vectors.dot(share, rise), Vectors.dot(share, fall));
      if (drift.load() >= worst.load()) {
        worst = drift;
      }
    }
    return worst;
  }

  private static double[] stationary(Level level, int[] phases) {
    int[] place = new int[level.phases()];
    for (int i = 0; i < phases.length; i++) {
      place[phases[i]] = i;
    }
    double[] within =
        new Gth(
                phases.length,
                visitor -> {
                  for (Matrix block : level.blocks().values()) {
                    for (int i = 0; i < phases.length; i++) {
                      for (int p = block.start(phases[i]); p < block.start(phases[i] + 1); p++) {
                        visitor.visit(i, place[block.column(p)], block.value(p));
                      }
                    }
                  }
                })
            .solve();
    double[] share = new double[level.phases()];
    for (int i = 0; i < phases.length; i++) {
      share[phases[i]] = within[i];
    }
    return share;
  }

  /** Up over down. */
  public double load() {
    return down == 0 ? Double.POSITIVE_INFINITY : up / down;
  }

  /** Whether there is a steady state. */
  public boolean stable() {
    return load() < 1 - MARGIN;
  }

  /** Refuses an unstable chain, and says what would make it stable. */
  public void requireStable() {
    if (!stable()) {
      throw new UnstableException(
          "at high levels it rises at the mean rate "
              + Words.number(up)
              + " and falls at "
              + Words.number(down)
              + ", and it must fall faster. Bring the mean upward rate below "
              + Words.number(down)
              + ", or bound the level.");
    }
  }

  /** Whether {@link #requireStable(LevelChain)} passes. */
  public static boolean isStable(LevelChain chain) {
    try {
      requireStable(chain);
      return true;
    } catch (UnstableException unstable) {
      return false;
    }
  }
}
