/** What every kind of plugin needs: its name, its errors, its parameters and matrices. */
@Export
@Version("1.2.0")
@NullMarked
package dev.sojourn.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
