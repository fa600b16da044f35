package dev.sojourn.api.policy;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The sizes that a balancer sees and the work that they bring, from data or from a distribution.
 */
@ProviderType
public interface Sizes {
  /** E[work<sup>k</sup>; the size lies between the cuts], for k from −1 to 3. */
  double moment(int k, Cut from, Cut to);

  /** The cut with this share of all work below it. */
  Cut atWorkShare(double share);
}
