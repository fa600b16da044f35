package dev.sojourn.model.rules.analysis;

/**
 * A value, which may be infinite.
 *
 * @param value of a measure or a query
 * @param error what truncation and steps through time may have added to the solver's own error
 */
public record Answer(double value, double error) {}
