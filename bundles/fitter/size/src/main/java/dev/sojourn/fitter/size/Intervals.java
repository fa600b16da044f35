package dev.sojourn.fitter.size;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Mixture;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The fit of Ciardo, Riska and Smirni (2001), section 4.1: split the sizes into intervals of equal
 * load, match two moments in each, and merge.
 *
 * <p>A narrow interval would need thousands of stages, so stages are capped: at 64, or at up to 256
 * if the variance is otherwise over 1% too high. Options: {@code intervals} (4), and {@code phases}
 * to set the cap for all intervals together.
 */
@Component
@ServiceRanking(10)
@Plugin(
    name = "intervals",
    about = "EQUILOAD's fit: two moments in each of four equal-load intervals")
public final class Intervals implements Fitter {
  private record Interval(double weight, double mean, double scv) {}

  @Override
  public Law fit(Sample sample, Parameters options) {
    int count = options.integer("intervals", 1, 32, 4);
    List<Interval> intervals = split(sample, Math.min(count, sample.size()));
    if (options.has("phases")) {
      return merge(intervals, options.integer("phases", 2 * count, Limit.PHASES.most()) / count);
    }
    Mixture fit = merge(intervals, 64);
    for (int stages = 128;
        stages <= 1024 / Math.max(4, count) && fit.scv() > 1.01 * sample.scv();
        stages *= 2) {
      fit = merge(intervals, stages);
    }
    return fit;
  }

  private static Mixture merge(List<Interval> intervals, int mostStages) {
    return new Mixture(
        intervals.stream()
            .flatMap(
                part -> TwoMoments.match(part.weight, part.mean, part.scv, mostStages).stream())
            .toList());
  }

  /** One size may hold more than an interval's load, so its requests are shared out. */
  private static List<Interval> split(Sample sample, int count) {
    double[][] sums = new double[count][3];
    double each = sample.mean() * sample.count() / count;
    double room = each;
    int interval = 0;
    for (int i = 0; i < sample.size(); i++) {
      double size = sample.value(i);
      double left = sample.weight(i);
      while (left > 0) {
        boolean fills = interval < count - 1 && left * size >= room;
        double taken = fills ? Math.min(left, room / size) : left;
        for (int k = 0; k < 3; k++) {
          sums[interval][k] += taken * Math.pow(size, k);
        }
        left -= taken;
        room = fills ? each : room - taken * size;
        interval += fills ? 1 : 0;
      }
    }
    return Stream.of(sums)
        .filter(sum -> sum[1] > 0)
        .map(
            sum ->
                new Interval(
                    sum[0], sum[1] / sum[0], Math.max(0, sum[2] / sum[1] * sum[0] / sum[1] - 1)))
        .toList();
  }
}
