package dev.sojourn.api.law;

import java.util.Map;

/** What a fitter returns: a {@link Distribution} or {@link Arrivals}. */
public sealed interface Law permits Distribution, Arrivals {
  /** The keys that stand for this law in a model file. */
  Map<String, Object> describe();
}
