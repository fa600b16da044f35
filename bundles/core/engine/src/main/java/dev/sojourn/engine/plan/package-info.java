/**
 * The main job: replaying a log through policies, predicting the same by analysis, and
 * recommending.
 */
@NullMarked
package dev.sojourn.engine.plan;

import org.jspecify.annotations.NullMarked;
