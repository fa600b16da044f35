/** The report as a page. */
@NullMarked
package dev.sojourn.report.html;

import org.jspecify.annotations.NullMarked;
