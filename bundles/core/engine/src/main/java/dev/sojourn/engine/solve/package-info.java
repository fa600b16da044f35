/** From a model file to a checked result: parsing, the choice of solver, sweeps and searches. */
@NullMarked
package dev.sojourn.engine.solve;

import org.jspecify.annotations.NullMarked;
