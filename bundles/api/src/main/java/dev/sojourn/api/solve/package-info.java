/** Model kinds, which turn a user's words into problems, and solvers, which know only problems. */
@Export
@Version("1.2.0")
@NullMarked
package dev.sojourn.api.solve;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
