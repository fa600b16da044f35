package dev.sojourn.api.result;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A chart, as data.
 *
 * @param title the heading
 * @param caption how to read it
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param series what is drawn
 */
public record Chart(String title, String caption, Axis x, Axis y, List<Series> series) {
  /** Copies the series. */
  public Chart {
    series = List.copyOf(series);
  }

  /**
   * An axis.
   *
   * @param label what it measures
   * @param unit how its numbers are shown
   * @param logarithmic whether equal steps are equal ratios
   */
  public record Axis(String label, Unit unit, boolean logarithmic) {
    /** A linear axis. */
    public static Axis linear(String label, Unit unit) {
      return new Axis(label, unit, false);
    }

    /** A logarithmic axis. Points that are not above zero are left out. */
    public static Axis log(String label, Unit unit) {
      return new Axis(label, unit, true);
    }
  }

  /** How a series is drawn. */
  public enum Mark {
    /** Joined points. */
    LINE,
    /** Separate points. */
    DOTS,
    /** A bar at each point. */
    BARS
  }

  /**
   * A point.
   *
   * @param x across
   * @param y up
   */
  public record Point(double x, double y) {}

  /**
   * Points that belong together.
   *
   * @param name in the legend; one name has one colour in all charts
   * @param mark how they are drawn
   * @param points from left to right
   */
  public record Series(String name, Mark mark, List<Point> points) {
    /** Keeps the finite points. */
    public Series {
      points =
          points.stream()
              .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
              .toList();
    }

    /** The points (x(i), y(i)) for i below a count. */
    public static Series of(
        String name, Mark mark, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
      return new Series(
          name,
          mark,
          IntStream.range(0, count)
              .mapToObj(i -> new Point(x.applyAsDouble(i), y.applyAsDouble(i)))
              .toList());
    }
  }
}
