/**
 * Readers for the text logs of web servers and proxies. Each looks for its landmarks anywhere in a
 * line, so prefixes and added fields do no harm.
 */
@NullMarked
package dev.sojourn.reader.access;

import org.jspecify.annotations.NullMarked;
