package dev.sojourn.api.law;

import dev.sojourn.api.Parameters;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that turns a sample into a law. Called from many threads. */
@ConsumerType
public interface Fitter {
  /** Whether this fitter takes the gaps between arrivals and returns {@link Arrivals}. */
  default boolean fitsArrivals() {
    return false;
  }

  /**
   * Fits a law in the sample's own unit.
   *
   * @param options {@code phases}, and whatever the user passed with {@code --option}
   * @throws dev.sojourn.api.InputException if this sample cannot be fitted
   */
  Law fit(Sample sample, Parameters options);
}
