/**
 * A model with its names looked up and its modules composed, ready to give the moves of any state.
 */
@NullMarked
package dev.sojourn.model.rules.program;

import org.jspecify.annotations.NullMarked;
