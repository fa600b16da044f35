/** Readers for logs with named or fixed columns. */
@NullMarked
package dev.sojourn.reader.table;

import org.jspecify.annotations.NullMarked;
