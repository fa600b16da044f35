/** Elimination for finite chains. */
@NullMarked
package dev.sojourn.solver.direct;

import org.jspecify.annotations.NullMarked;
