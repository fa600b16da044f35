/** Finding plugins, calling them safely, and loading them from a folder. */
@NullMarked
package dev.sojourn.engine.plugins;

import org.jspecify.annotations.NullMarked;
