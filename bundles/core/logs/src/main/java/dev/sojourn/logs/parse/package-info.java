/**
 * From lines to batches of requests: finding the reader, taking wrappers off, and parsing on many
 * threads.
 */
@NullMarked
package dev.sojourn.logs.parse;

import org.jspecify.annotations.NullMarked;
