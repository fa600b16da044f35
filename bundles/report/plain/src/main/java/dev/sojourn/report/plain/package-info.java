/** Reports as a terminal table, JSON and CSV. */
@NullMarked
package dev.sojourn.report.plain;

import org.jspecify.annotations.NullMarked;
