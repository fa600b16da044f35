/** The MAP/PH/c/K queue as a chain, and its response time. */
@Export
@Version("1.0.0")
@NullMarked
package dev.sojourn.numerics.queue;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
