/**
 * From a model file to a checked result: parsing, the choice of solver, sweeps and searches.
 *
 * <p>May use: api, runtime, logs, markov, numerics.
 */
@Export
@Version("1.1.0")
@NullMarked
package dev.sojourn.solving;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
