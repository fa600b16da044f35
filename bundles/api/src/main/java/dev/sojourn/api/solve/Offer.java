package dev.sojourn.api.solve;

/**
 * A solver's answer to "can you solve this?". {@code auto} tries the cheapest first.
 *
 * @param cost roughly the floating-point operations; infinite if the solver declines
 * @param reason why it suits the problem, or why it declines
 */
public record Offer(double cost, String reason) {
  /** Declines. */
  public static Offer decline(String reason) {
    return new Offer(Double.POSITIVE_INFINITY, reason);
  }

  /** Whether the solver takes the problem. */
  public boolean accepted() {
    return cost < Double.POSITIVE_INFINITY;
  }
}
