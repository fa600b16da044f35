/** Requests as fixed records, sorted in memory or on disk. */
@NullMarked
package dev.sojourn.logs.store;

import org.jspecify.annotations.NullMarked;
