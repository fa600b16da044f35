package dev.sojourn.testkit;

import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.ChainModel;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chain whose answer has a closed form.
 *
 * @param name what it is
 * @param chain the problem
 * @param meanLevel the exact mean
 * @param emptyProbability the exact probability of level 0
 */
public record KnownChain(String name, LevelChain chain, double meanLevel, double emptyProbability) {
  /** QBDs, M/G/1-type, GI/M/1-type and finite chains, with all rates multiplied by {@code unit}. */
  public static List<KnownChain> all(double unit) {
    return List.of(
        birthDeath(0.7, unit),
        erlangService(0.8, 6, unit),
        twoServers(0.6, unit),
        pairsArrive(0.3, unit),
        pairsLeave(unit),
        bounded(0.9, 30, unit),
        bounded(1, 30, unit),
        bounded(1.5, 30, unit));
  }

  private static LevelChain scalar(int repeating, ChainModel.Rule<Integer> rule) {
    return ChainModel.infinite(repeating, level -> List.of(0), rule).chain();
  }

  /** M/M/1. */
  public static KnownChain birthDeath(double load, double unit) {
    return new KnownChain(
        "M/M/1",
        scalar(
            1,
            (level, phase, moves) -> {
              moves.to(level + 1, 0, load * unit);
              moves.to(level - 1, 0, level * unit);
            }),
        load / (1 - load),
        1 - load);
  }

  /** M/E_k/1, by the Pollaczek–Khinchine formula. */
  public static KnownChain erlangService(double load, int stages, double unit) {
    LevelChain chain =
        ChainModel.<Integer>infinite(
                2,
                level -> ChainModel.range(0, level == 0 ? 0 : stages - 1),
                (level, stage, moves) -> {
                  moves.to(level + 1, stage, load * unit);
                  if (level > 0) {
                    moves.to(
                        stage == stages - 1 ? level - 1 : level,
                        (stage + 1) % stages,
                        stages * unit);
                  }
                })
            .chain();
    return new KnownChain(
        "M/E" + stages + "/1",
        chain,
        load + load * load * (1 + 1.0 / stages) / (2 * (1 - load)),
        1 - load);
  }

  private static KnownChain twoServers(double load, double unit) {
    return new KnownChain(
        "M/M/2",
        scalar(
            2,
            (level, phase, moves) -> {
              moves.to(level + 1, 0, 2 * load * unit);
              moves.to(level - 1, 0, level * unit);
            }),
        2 * load / (1 - load * load),
        (1 - load) / (1 + load));
  }

  /** With batches X, the mean is ρ(E[X²]/E[X] + 1) / 2(1 − ρ). */
  private static KnownChain pairsArrive(double rate, double unit) {
    return new KnownChain(
        "arrivals in pairs",
        scalar(
            1,
            (level, phase, moves) -> {
              moves.to(level + 2, 0, rate * unit);
              moves.to(level - 1, 0, level * unit);
            }),
        3 * rate / (1 - 2 * rate),
        1 - 2 * rate);
  }

  /** Geometric, with the ratio r that solves r + r² = λ/μ: here 1/2. */
  private static KnownChain pairsLeave(double unit) {
    return new KnownChain(
        "service in pairs",
        scalar(
            2,
            (level, phase, moves) -> {
              moves.to(level + 1, 0, 0.75 * unit);
              moves.to(Math.max(0, level - 2), 0, level > 0 ? unit : 0);
            }),
        1,
        0.5);
  }

  private static KnownChain bounded(double load, int top, double unit) {
    LevelChain chain =
        ChainModel.<Integer>finite(
                top,
                level -> List.of(0),
                (level, phase, moves) -> {
                  moves.to(level + 1, 0, level < top ? load * unit : 0);
                  moves.to(level - 1, 0, level > 0 ? unit : 0);
                })
            .chain();
    double mass = IntStream.rangeClosed(0, top).mapToDouble(j -> Math.pow(load, j)).sum();
    return new KnownChain(
        "M/M/1/" + top + " at load " + load,
        chain,
        IntStream.rangeClosed(0, top).mapToDouble(j -> j * Math.pow(load, j)).sum() / mass,
        1 / mass);
  }
}
