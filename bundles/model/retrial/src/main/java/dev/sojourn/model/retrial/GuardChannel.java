package dev.sojourn.model.retrial;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.law.Roots;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Do (2009), chapter 6: exactly, with a constant retry rate, or by the chapter's fixed point
 * between the two.
 */
@Component
@Plugin(
    name = "guard-channel",
    about = "Channels kept for handovers in a cell whose blocked calls retry")
public final class GuardChannel implements ModelKind {
  private static final int FIRST_ORBIT = 12;

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow(
        "channels",
        "guardChannels",
        "freshRate",
        "handoverRate",
        "serviceRate",
        "retryRate",
        "persistence",
        "retrial");
    int channels = keys.integer("channels", 1, Orbit.MOST_INSIDE);
    Cell cell =
        new Cell(
            channels,
            keys.integer("guardChannels", 0, channels),
            keys.positive("freshRate"),
            keys.nonNegative("handoverRate"),
            keys.positive("serviceRate"),
            keys.has("persistence") ? keys.probability("persistence") : 1);
    double retry = keys.positive("retryRate");
    String retrial = keys.choice("retrial", "per-call", "constant", "fixed-point");
    if (!retrial.equals("constant")
        && cell.persistence() == 1
        && cell.freshRate() >= (1 - 1e-11) * channels * cell.serviceRate()) {
      throw new UnstableException(
          "calls never give up, so they must arrive more slowly than all channels serve them. It is"
              + " stable with 'freshRate' below "
              + Words.number(channels * cell.serviceRate())
              + ".");
    }
    Orbit.Solved solved =
        switch (retrial) {
          case "constant" ->
              Orbit.solve(
                  rate -> cell.withFreshRate(rate).orbit(retry),
                  "freshRate",
                  cell.freshRate(),
                  workbench);
          case "fixed-point" -> fixedPoint(cell, retry, workbench);
          default -> perCall(cell, retry, workbench);
        };
    return new Result.Builder()
        .measure("meanBusy", solved.meanInside())
        .measure("meanOrbit", solved.meanOrbit())
        .measure("freshBlocking", solved.atLeast(channels - cell.guards()))
        .measure("handoverBlocking", solved.atLeast(channels))
        .build();
  }

  /**
   * Algorithm 6.1 with a floor, α = α₀·max(1, E[J]), as a root: plain iteration can cycle, or start
   * from an unstable α.
   */
  private static Orbit.Solved fixedPoint(Cell cell, double retry, Workbench workbench) {
    double rate =
        Roots.ofRising(
            whole -> {
              Orbit orbit = cell.orbit(whole);
              return (orbit.drift().load() < 1 - 1e-7
                      ? 1 / Math.max(1, orbit.solve(workbench).meanOrbit())
                      : 0)
                  - retry / whole;
            },
            retry);
    return cell.orbit(rate).solve(workbench);
  }

  /**
   * Doubles a cap on the orbit until so little probability lies at it that the measures are
   * settled.
   */
  private static Orbit.Solved perCall(Cell cell, double retry, Workbench workbench) {
    Orbit.Solved previous = capped(cell, retry, FIRST_ORBIT, workbench);
    for (int cap = 2 * FIRST_ORBIT; ; cap *= 2) {
      Limit.STATES.require(
          (cap + 1.0) * (cell.channels() + 1),
          "the exact model, whose orbit does not fade before "
              + cap / 2
              + " calls (try 'retrial: fixed-point'),");
      Orbit.Solved next = capped(cell, retry, cap, workbench);
      if (Math.abs(next.meanOrbit() - previous.meanOrbit()) <= 1e-7 * next.meanOrbit()
          && Math.abs(next.atLeast(cell.channels()) - previous.atLeast(cell.channels()))
              <= 1e-7 * next.atLeast(cell.channels())) {
        return next;
      }
      previous = next;
    }
  }

  /** The longer side is the level, which keeps the blocks small. */
  private static Orbit.Solved capped(Cell cell, double retry, int cap, Workbench workbench) {
    boolean byBusy = cell.channels() > cap;
    List<Integer> phases = ChainModel.range(0, byBusy ? cap : cell.channels());
    ChainModel<Integer> model =
        ChainModel.finite(
            byBusy ? cell.channels() : cap,
            level -> phases,
            (level, phase, moves) -> {
              int busy = byBusy ? level : phase;
              int orbit = byBusy ? phase : level;
              cell.transitions(
                  busy,
                  orbit * retry,
                  (busyChange, orbitChange, rate) -> {
                    int calls = Math.min(cap, orbit + orbitChange);
                    moves.to(
                        byBusy ? busy + busyChange : calls,
                        byBusy ? calls : busy + busyChange,
                        rate);
                  });
            });
    return workbench.solve(
        model.chain(),
        solution -> {
          double[] inside = new double[cell.channels() + 1];
          for (int level = 0; level < solution.tailStart(); level++) {
            for (int phase : phases) {
              inside[byBusy ? level : phase] += solution.level(level)[phase];
            }
          }
          return new Orbit.Solved(
              inside, model.mean(solution, (level, phase) -> byBusy ? phase : level));
        });
  }
}
