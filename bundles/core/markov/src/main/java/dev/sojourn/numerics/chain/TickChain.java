package dev.sojourn.numerics.chain;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.Matrix;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;

/** A finite chain that moves only at the ticks of one Poisson clock. For one thread. */
final class TickChain {
  private final Matrix rates;
  private final double pace;
  private final double[] staying;

  /** One past the highest state that the states below each number can reach in a tick. */
  private final int[] reach;

  private double work;

  TickChain(Matrix rates) {
    this.rates = rates;
    staying = rates.rowSums();
    pace = Math.max(1e-200, Arrays.stream(staying).max().orElse(0));
    reach = new int[staying.length + 1];
    for (int i = 0; i < staying.length; i++) {
      staying[i] = (pace - staying[i]) / pace;
      int farthest = isAbsorbing(i) ? i : Math.max(i, rates.column(rates.start(i + 1) - 1));
      reach[i + 1] = Math.max(reach[i], farthest + 1);
    }
  }

  Matrix rates() {
    return rates;
  }

  /** Ticks in a unit of time. */
  double pace() {
    return pace;
  }

  /** The operations so far. */
  double work() {
    return work;
  }

  boolean isAbsorbing(int state) {
    return rates.start(state) == rates.start(state + 1);
  }

  /**
   * Follows a start for the time of so many ticks on average.
   *
   * @param omitted how unlikely a number of ticks must be, beside the likeliest, to be left out
   * @param negligible smaller probabilities are dropped, so that only likely states cost any work
   */
  TimeCourse run(double[] start, double ticks, double omitted, double negligible) {
    PoissonWeights weights = new PoissonWeights(ticks, omitted);
    double[] atEnd = new double[start.length];
    double[] spent = new double[start.length];
    double[] now = start.clone();
    double[] next = new double[start.length];
    double lost = 0;
    int used = start.length;
    for (long count = 0; count < weights.end(); count++) {
      Cancellation.check();
      double exactly = weights.exactly(count);
      double time = weights.moreThan(count) / pace;
      int highest = -1;
      long visited = 0;
      for (int i = 0; i < used; i++) {
        double here = now[i];
        now[i] = 0;
        if (here < negligible) {
          lost += here;
          continue;
        }
        highest = i;
        atEnd[i] += exactly * here;
        spent[i] += time * here;
        next[i] += here * staying[i];
        rates.addRow(i, here / pace, next);
        visited += 3 + rates.start(i + 1) - rates.start(i);
      }
      work += (double) (visited + used);
      used = reach[highest + 1];
      double[] emptied = now;
      now = next;
      next = emptied;
    }
    // Rounding lets the total drift, by up to one unit in the last place a tick.
    double total = Vectors.sum(atEnd);
    double scale = total == 0 ? 1 : Vectors.sum(start) / total;
    return new TimeCourse(
        Vectors.scaled(atEnd, scale),
        spent,
        lost + (ticks > 0 ? omitted : 0),
        rounding((double) weights.end()));
  }

  /** The relative error that so many ticks can leave in a probability. */
  double rounding(double ticks) {
    return Math.ulp(1.0) * ticks * (1 + Math.sqrt(1 + (double) rates.entries() / rates.rows()));
  }
}
