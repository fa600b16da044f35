/** Servers behind a balancer, and two zones that forward to each other. */
@NullMarked
package dev.sojourn.model.cluster;

import org.jspecify.annotations.NullMarked;
