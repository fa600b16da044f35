package dev.sojourn.policy.size;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.policy.Situation;
import java.util.Arrays;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The on-line EQUILOAD that its paper leaves open (section 3): cutoffs from the requests seen
 * lately, and from nothing else.
 */
@Component
@Designate(ocd = AdaptiveEquiload.Settings.class)
@Plugin(
    name = "equiload-adaptive",
    about = "Equal-load size ranges, learnt from recent requests only")
public final class AdaptiveEquiload implements Policy {
  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The requests over which an earlier one fades by a factor e",
        min = "10")
    int window() default 2000;
  }

  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.SIZE);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return new Learner(
        FixedRanges.equalLoadShares(setup.farm()),
        setup.options().as(Settings.class).window(),
        random);
  }

  /**
   * Keeps the fading work in bins 3% wide. A request's place in the work is that of its bin, and by
   * chance within it.
   */
  private static final class Learner implements Dispatcher {
    private static final int SHIFT = 52 - 5;
    private static final int BINS = 128 << 5;
    private static final long FIRST_BIN = Double.doubleToLongBits(0x1p-40) >>> SHIFT;

    private final double[] shares;
    private final RandomGenerator random;
    private final int period;
    private final double fading;
    private final double[] work = new double[BINS];
    private final double[] below = new double[BINS + 1];
    private int lowest = BINS;
    private int highest = -1;
    private int knownFrom;
    private int knownTo = -1;
    private long seen;

    Learner(double[] shares, int window, RandomGenerator random) {
      this.shares = shares;
      this.random = random;
      this.period = Math.min(128, window / 4);
      this.fading = Math.exp(-(double) period / window);
    }

    @Override
    public int choose(Situation now) {
      int bin =
          (int)
              Math.max(
                  0,
                  Math.min(BINS - 1, (Double.doubleToLongBits(now.size()) >>> SHIFT) - FIRST_BIN));
      int server = knownTo < 0 ? (int) (seen % now.servers()) : serverFor(bin);
      work[bin] += now.expectedWork();
      lowest = Math.min(lowest, bin);
      highest = Math.max(highest, bin);
      if (++seen % period == 0) {
        renew();
      }
      return server;
    }

    private int serverFor(int bin) {
      if (bin < knownFrom || bin > knownTo) {
        return bin < knownFrom ? 0 : shares.length;
      }
      double place =
          (below[bin] + random.nextDouble() * (below[bin + 1] - below[bin])) / below[knownTo + 1];
      int found = Arrays.binarySearch(shares, place);
      return found < 0 ? -found - 1 : found;
    }

    private void renew() {
      below[lowest] = 0;
      for (int bin = lowest; bin <= highest; bin++) {
        below[bin + 1] = below[bin] + work[bin];
        // Flushed to zero, since arithmetic on subnormal numbers is slow.
        work[bin] = work[bin] < 1e-200 ? 0 : work[bin] * fading;
      }
      knownFrom = lowest;
      knownTo = below[highest + 1] > 0 ? highest : -1;
    }
  }
}
