/** Benchmarks, each beside a peer where one can run here. */
@NullMarked
package dev.sojourn.benchmarks;

import org.jspecify.annotations.NullMarked;
