package dev.sojourn.fitter.arrival;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.ArrivalStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * A Markov-modulated Poisson process with {@code phases} (2) states, fitted to the first gaps in
 * their order and scaled to the rate of all.
 */
@Component
@ServiceRanking(5)
@Plugin(name = "mmpp", about = "A Markov-modulated Poisson process, by EM")
public final class MmppFitter implements Fitter {
  private static final int MOST_GAPS = 50_000;
  private static final int MOST_STEPS = 150;

  @Override
  public boolean fitsArrivals() {
    return true;
  }

  @Override
  public Law fit(Sample gaps, Parameters options) {
    int states = options.integer("phases", 1, 8, 2);
    double[] sequence =
        Arrays.stream(gaps.sequence()).limit(MOST_GAPS).map(gap -> gap / gaps.mean()).toArray();
    if (sequence.length < 10 * states) {
      throw new InputException(
          "an MMPP of "
              + states
              + " phases needs "
              + 10 * states
              + " gaps. Give a longer log, or use the fitter poisson.");
    }
    // A log that ends in another regime than it starts in never shows the way back, and the fit
    // would stay there for ever. Read round from its middle, each regime is left as often as
    // entered.
    double[] round = new double[sequence.length];
    Arrays.setAll(round, i -> sequence[(i + round.length / 2) % round.length]);
    GapSequence binned = new GapSequence(round);
    // One start with short bursts and one with long regimes, since EM seldom moves from one to the
    // other.
    MmppEm best =
        Stream.of(new MmppEm(binned, states, 0.3), new MmppEm(binned, states, 0.005))
            .map(em -> em.improve(10))
            .max(Comparator.comparingDouble(MmppEm::logLikelihood))
            .orElseThrow();
    Arrivals fit = best.improve(MOST_STEPS).law();
    double scale = 1 / gaps.mean() / ArrivalStream.rate(fit);
    return new Arrivals(fit.d0().times(scale), fit.d1().times(scale), 0);
  }
}
