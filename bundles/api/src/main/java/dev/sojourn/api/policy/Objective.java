package dev.sojourn.api.policy;

/** What a ranking, or a policy that tunes itself, makes small. */
public enum Objective {
  /** The mean response time, and with it the mean wait. */
  MEAN,
  /** The 99th percentile of the response time. */
  P99,
  /** The mean of response time over work. */
  SLOWDOWN
}
