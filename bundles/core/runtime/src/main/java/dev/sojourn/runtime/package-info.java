/**
 * Finds plugins and calls them safely. A command gets its {@link dev.sojourn.runtime.Catalog} with
 * {@code Catalog.of(call)}.
 *
 * <p>May use: api, numerics.
 */
@Export
@Version("1.1.0")
@NullMarked
package dev.sojourn.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
