/** What is done to lines around the readers: taking wrappers off, and showing a bad one safely. */
@NullMarked
package dev.sojourn.logs.parse;

import org.jspecify.annotations.NullMarked;
