/** Native kernels for large blocks. */
@NullMarked
package dev.sojourn.openblas;

import org.jspecify.annotations.NullMarked;
