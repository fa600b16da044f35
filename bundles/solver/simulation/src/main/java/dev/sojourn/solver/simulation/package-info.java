/** Simulation as a solver. */
@NullMarked
package dev.sojourn.solver.simulation;

import org.jspecify.annotations.NullMarked;
