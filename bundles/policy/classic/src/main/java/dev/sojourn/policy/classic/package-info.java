/** Policies that go by chance, by turns or by the load of the servers. */
@NullMarked
package dev.sojourn.policy.classic;

import org.jspecify.annotations.NullMarked;
