/** Programs that the documentation shows. Each runs as a single source file. */
@NullMarked
package dev.sojourn.examples;

import org.jspecify.annotations.NullMarked;
