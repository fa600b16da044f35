/** Queues whose blocked or returning customers wait in an orbit (Do 2009, chapters 5 to 7). */
@NullMarked
package dev.sojourn.model.retrial;

import org.jspecify.annotations.NullMarked;
