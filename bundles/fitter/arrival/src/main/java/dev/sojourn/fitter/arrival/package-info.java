/** Fitters for arrival processes. */
@NullMarked
package dev.sojourn.fitter.arrival;

import org.jspecify.annotations.NullMarked;
