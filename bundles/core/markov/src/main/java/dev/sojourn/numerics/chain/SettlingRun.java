package dev.sojourn.numerics.chain;

import dev.sojourn.numerics.linear.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Follows a chain in spans that double, and skips the rest of the time once the states that are not
 * absorbing keep their proportions. If a span multiplies each of their probabilities by between a
 * and b, so does every later span of that length, since the transition matrix is not negative (the
 * Collatz–Wielandt bounds). So a slow drift is never mistaken for a steady state.
 */
final class SettlingRun {
  private static final double FIRST_TICKS = 2000;
  private static final double MOST_TICKS = 1e8;
  private static final double SKIPPING_ERROR = 1e-10;

  /** What rounding alone does to the proportions in one span. */
  private static final double NOISE = 4e-14;

  private static final double WORST_SKIPPING_ERROR = 1e-7;

  /** States near the negligible come and go, and may misplace this many times that probability. */
  private static final double FRINGE = 1e12;

  private final TickChain chain;
  private final double negligible;
  private final double[] spent;
  private double[] now;
  private double lost;
  private double error;

  SettlingRun(TickChain chain, double[] start, double negligible) {
    this.chain = chain;
    this.negligible = negligible;
    now = start;
    spent = new double[start.length];
  }

  /** Empty if it would take more than so many operations. */
  Optional<TimeCourse> follow(double time, double mostWork) {
    double left = time * chain.pace();
    double startWork = chain.work();
    double nextWork = 0;
    for (double span = FIRST_TICKS; left > 0; span = Math.min(2 * span, MOST_TICKS)) {
      double ticks = left < 2 * span ? left : span;
      double before = chain.work();
      if (before - startWork + nextWork * ticks > mostWork) {
        return Optional.empty();
      }
      TimeCourse course = chain.run(now, ticks, negligible, negligible);
      nextWork = (chain.work() - before) / ticks;
      double[] earlier = now;
      now = course.atEnd();
      Vectors.addScaled(spent, 1, course.timeSpent());
      lost += course.lost();
      error += course.relativeError();
      left -= ticks;
      if (left > 0 && hasSettled(earlier, left / ticks)) {
        skip(left / chain.pace());
        break;
      }
    }
    return Optional.of(new TimeCourse(now, spent, lost, error));
  }

  private double movingMass(double[] probabilities) {
    return IntStream.range(0, now.length)
        .filter(i -> !chain.isAbsorbing(i))
        .mapToDouble(i -> probabilities[i])
        .sum();
  }

  /** If so, it also counts the error of skipping so many more spans. */
  private boolean hasSettled(double[] earlier, double spans) {
    double mass = movingMass(now);
    if (mass <= negligible) {
      lost += mass;
      return true;
    }
    double factor = mass / movingMass(earlier);
    double allowed = Math.max(NOISE, SKIPPING_ERROR / spans);
    double misplaced = 0;
    for (int i = 0; i < now.length; i++) {
      if (!chain.isAbsorbing(i)) {
        misplaced += Math.max(0, Math.abs(now[i] - factor * earlier[i]) - allowed * now[i]);
      }
    }
    if (misplaced * spans > FRINGE * negligible || allowed * spans > WORST_SKIPPING_ERROR) {
      return false;
    }
    lost += misplaced * spans;
    error += allowed * spans;
    return true;
  }

  /** The moving states decay at one rate, into the absorbing ones. */
  private void skip(double time) {
    double[] inflow = new double[now.length];
    chain.rates().addProduct(now, inflow);
    double absorbed =
        IntStream.range(0, now.length).filter(chain::isAbsorbing).mapToDouble(i -> inflow[i]).sum();
    double decay = absorbed == 0 ? 0 : time * absorbed / movingMass(now);
    // The integrals over the time of exp(−rate·t), and of that integral.
    double once = decay == 0 ? time : -time * Math.expm1(-decay) / decay;
    double twice =
        time
            * (decay < 1e-4
                ? time * (0.5 - decay / 6 + decay * decay / 24)
                : (time - once) / decay);
    for (int i = 0; i < now.length; i++) {
      if (chain.isAbsorbing(i)) {
        spent[i] += time * now[i] + twice * inflow[i];
        now[i] += once * inflow[i];
      } else {
        spent[i] += once * now[i];
        now[i] *= Math.exp(-decay);
      }
    }
  }
}
