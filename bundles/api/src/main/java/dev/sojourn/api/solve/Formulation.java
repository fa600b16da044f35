package dev.sojourn.api.solve;

import java.util.function.Function;

/**
 * One way to get an answer: a problem, and how to read its solution.
 *
 * @param <S> the solution
 * @param <R> the answer
 * @param problem what to solve
 * @param reading turns a checked solution into the answer
 */
public record Formulation<S, R>(Problem<S> problem, Function<S, R> reading) {}
