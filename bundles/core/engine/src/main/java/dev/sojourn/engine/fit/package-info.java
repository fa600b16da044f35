/** Fitting a sample, and judging the fit. */
@NullMarked
package dev.sojourn.engine.fit;

import org.jspecify.annotations.NullMarked;
