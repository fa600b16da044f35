/**
 * Building, regrouping, checking and reading level-structured chains.
 *
 * <p>May use: api, numerics.
 */
@Export
@Version("1.2.0")
@NullMarked
package dev.sojourn.numerics.chain;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
