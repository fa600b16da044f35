/** ETAQA (Ciardo, Riska and Smirni 2001, section 5). */
@NullMarked
package dev.sojourn.solver.etaqa;

import org.jspecify.annotations.NullMarked;
