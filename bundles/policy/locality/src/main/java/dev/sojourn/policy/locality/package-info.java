/** Policies that keep a path on one server, for the sake of its cache. */
@NullMarked
package dev.sojourn.policy.locality;

import org.jspecify.annotations.NullMarked;
