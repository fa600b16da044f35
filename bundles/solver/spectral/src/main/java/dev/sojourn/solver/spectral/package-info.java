/** Spectral expansion (Do 2009, chapter 2). */
@NullMarked
package dev.sojourn.solver.spectral;

import org.jspecify.annotations.NullMarked;
