/**
 * Multi-server queues with geometric batches (Do 2009, chapters 3, 4 and 8). A batch passes one
 * customer at a time, through extra states in which all else stands still; leaving out the time in
 * those states gives the queue exactly.
 */
@NullMarked
package dev.sojourn.model.multiserver;

import org.jspecify.annotations.NullMarked;
