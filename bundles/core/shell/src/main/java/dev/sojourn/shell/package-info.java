/** The Gogo front: the same commands as the command line's, beside Felix's own. */
@NullMarked
package dev.sojourn.shell;

import org.jspecify.annotations.NullMarked;
