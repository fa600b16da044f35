/** Policies that give each server a range of sizes. */
@NullMarked
package dev.sojourn.policy.size;

import org.jspecify.annotations.NullMarked;
