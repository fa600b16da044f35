/** Neuts' matrix-geometric method, and Ramaswami's recursion. */
@NullMarked
package dev.sojourn.solver.geometric;

import org.jspecify.annotations.NullMarked;
