/** From a file to its bytes and lines: archives, compression, and parts for threads. */
@NullMarked
package dev.sojourn.logs.io;

import org.jspecify.annotations.NullMarked;
