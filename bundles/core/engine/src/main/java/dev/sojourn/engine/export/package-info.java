/** Policies as configuration for real load balancers. */
@NullMarked
package dev.sojourn.engine.export;

import org.jspecify.annotations.NullMarked;
