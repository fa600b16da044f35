/**
 * Starts Felix with the bundles of a feature, for the command line or for a program that embeds it.
 */
@NullMarked
package dev.sojourn.launcher;

import org.jspecify.annotations.NullMarked;
