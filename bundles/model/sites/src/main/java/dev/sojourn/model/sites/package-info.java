/** Static load balancing among sites (de Souza e Silva and Gerla 1984). */
@NullMarked
package dev.sojourn.model.sites;

import org.jspecify.annotations.NullMarked;
