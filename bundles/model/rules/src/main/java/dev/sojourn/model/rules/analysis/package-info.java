/** Long-run means and queries, on finite, repeating and truncated chains. */
@NullMarked
package dev.sojourn.model.rules.analysis;

import org.jspecify.annotations.NullMarked;
