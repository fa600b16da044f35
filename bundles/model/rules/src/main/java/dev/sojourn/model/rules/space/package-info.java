/** The states that a model can reach, and the structure of its levels. */
@NullMarked
package dev.sojourn.model.rules.space;

import org.jspecify.annotations.NullMarked;
