package dev.sojourn.numerics.chain;

import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The moments and the distribution of the level. */
public final class LevelStatistics {
  private static final int MOST_ROWS = 1000;
  private static final double MASS_SHOWN = 0.9999;

  private LevelStatistics() {}

  /** E[(level − centre)<sup>order</sup>]. */
  public static double moment(LevelSolution solution, int order, double centre) {
    double sum = 0;
    for (int j = 0; j < solution.tailStart(); j++) {
      sum += Math.pow(j - centre, order) * Vectors.sum(solution.level(j));
    }
    for (int l = 0; l <= order; l++) {
      sum +=
          Vectors.binomial(order, l)
              * Math.pow(solution.tailStart() - centre, order - l)
              * Vectors.sum(solution.tailMoment(l));
    }
    return sum;
  }

  /** The mean level. */
  public static double mean(LevelSolution solution) {
    return moment(solution, 1, 0);
  }

  /**
   * Adds the table {@code levels} and its chart. They stop at 99.99% of the mass or after 1,000
   * rows.
   *
   * @param meaning what the level counts
   * @param probability of each level; it is not asked for more than it needs to reach that mass
   */
  public static void addDistribution(
      Result.Builder result, String meaning, IntToDoubleFunction probability) {
    Table.Builder table =
        new Table.Builder("levels", "Distribution")
            .column("level", meaning, Unit.PLAIN)
            .columns("probability", "cumulative");
    List<Chart.Point> points = new ArrayList<>();
    double mass = 0;
    for (int j = 0; mass < MASS_SHOWN && points.size() < MOST_ROWS; j++) {
      double here = probability.applyAsDouble(j);
      mass += here;
      // A large system never comes near its first levels.
      if (j < 10 || mass > 1e-9) {
        table.row(j, here, Math.min(1, mass));
        points.add(new Chart.Point(j, here));
      }
    }
    result
        .table(table.build())
        .chart(
            new Chart(
                "Distribution",
                "The levels shown hold "
                    + Unit.SHARE.show(Math.min(1, mass))
                    + " of the probability.",
                Chart.Axis.linear(meaning, Unit.PLAIN),
                Chart.Axis.linear("probability", Unit.PLAIN),
                List.of(new Chart.Series("probability", Chart.Mark.BARS, points))));
  }
}
