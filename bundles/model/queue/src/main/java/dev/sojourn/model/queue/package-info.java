/** Chains given by their blocks, and single queues. */
@NullMarked
package dev.sojourn.model.queue;

import org.jspecify.annotations.NullMarked;
