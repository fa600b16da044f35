/** Closed forms for servers that are M/G/1 queues. */
@NullMarked
package dev.sojourn.solver.formula;

import org.jspecify.annotations.NullMarked;
