package dev.sojourn.numerics.chain;

/**
 * What a finite chain does over a span of time. Callers do not change the arrays.
 *
 * @param atEnd the probability of each state at the end
 * @param timeSpent the mean time in each state until then
 * @param lost bounds the probability that is missing or misplaced at any one time
 * @param relativeError about the error of each entry besides that
 */
public record TimeCourse(double[] atEnd, double[] timeSpent, double lost, double relativeError) {}
