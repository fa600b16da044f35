/** Fitters for the sizes of requests. */
@NullMarked
package dev.sojourn.fitter.size;

import org.jspecify.annotations.NullMarked;
