/**
 * Solvers for QBDs whose phase moves one step at a time, as in retrial queues (Do 2009, chapters 5
 * to 7).
 */
@NullMarked
package dev.sojourn.solver.tridiagonal;

import org.jspecify.annotations.NullMarked;
