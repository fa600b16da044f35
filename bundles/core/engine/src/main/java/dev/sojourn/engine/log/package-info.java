/** From files to a trace: decompression, decoding, unwrapping, detection, counting and sorting. */
@NullMarked
package dev.sojourn.engine.log;

import org.jspecify.annotations.NullMarked;
