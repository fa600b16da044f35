/**
 * The cores that all parallel work shares.
 *
 * <p>May use: api.
 */
@NullMarked
@Export
@Version("1.0.0")
package dev.sojourn.numerics.threads;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
