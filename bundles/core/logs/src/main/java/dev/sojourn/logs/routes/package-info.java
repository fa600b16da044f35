/** Names of paths, and the shapes that make them one route. */
@NullMarked
package dev.sojourn.logs.routes;

import org.jspecify.annotations.NullMarked;
