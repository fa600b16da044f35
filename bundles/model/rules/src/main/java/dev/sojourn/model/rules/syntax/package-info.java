/** The text of a model or a query as a tree, after the manual of PRISM's language. */
@NullMarked
package dev.sojourn.model.rules.syntax;

import org.jspecify.annotations.NullMarked;
