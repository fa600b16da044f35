package dev.sojourn.model.rules.space;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Matrix;
import dev.sojourn.model.rules.program.Moves;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.numerics.chain.Drift;
import dev.sojourn.numerics.linear.Classes;
import dev.sojourn.numerics.linear.Gth;
import dev.sojourn.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The chain of the phases alone, with the level held at one height. */
final class FrozenLevel {
  private static final int MOST_PHASES = 200_000;
  private static final double MOST_WORK = 2e9;

  private final StateTable phases;
  private final Matrix.Rows rows = new Matrix.Rows();
  private final List<double[]> speeds = new ArrayList<>();

  private FrozenLevel(Program program, int slot, int period, List<int[]> seeds, int height) {
    phases = new StateTable(program.variables());
    int base = height - height % period;
    seeds.forEach(seed -> number(seed, slot, base, period));
    Moves moves = new Moves(program, slot);
    for (int i = 0; i < phases.size() && i < MOST_PHASES; i++) {
      int[] state = phases.state(i);
      double[] upAndDown = new double[2];
      moves.from(
          state,
          (target, rate) -> {
            double jump = (double) target[slot] - state[slot];
            upAndDown[jump > 0 ? 0 : 1] += rate * Math.abs(jump);
            rows.add(number(target, slot, base, period), rate);
          });
      rows.endRow();
      speeds.add(upAndDown);
    }
  }

  private int number(int[] state, int slot, int base, int period) {
    int[] held = state.clone();
    held[slot] = base + Math.floorMod(state[slot], period);
    return phases.add(held);
  }

  /**
   * The drift in the closed class of phases where the load is highest, of those in which the level
   * rises at all. Empty if the phases are too many, or the rules fail at this height.
   */
  static Optional<Drift> drift(
      Program program, int slot, int period, List<int[]> seeds, int height) {
    FrozenLevel frozen;
    try {
      frozen = new FrozenLevel(program, slot, period, seeds, height);
    } catch (InputException overflow) {
      return Optional.empty();
    }
    return frozen.speeds.size() < frozen.phases.size() ? Optional.empty() : frozen.worst();
  }

  private Optional<Drift> worst() {
    Matrix rates = rows.build(phases.size());
    Drift worst = new Drift(0, 1);
    for (int[] members : new Classes(rates.rows(), List.of(rates)).closed()) {
      Gth elimination =
          new Gth(
              members.length,
              visitor -> {
                for (int i = 0; i < members.length; i++) {
                  for (int p = rates.start(members[i]); p < rates.start(members[i] + 1); p++) {
                    visitor.visit(i, Arrays.binarySearch(members, rates.column(p)), rates.value(p));
                  }
                }
              });
      if (elimination.cost() > MOST_WORK || elimination.entries() > Gth.MOST_ENTRIES) {
        return Optional.empty();
      }
      double[] shares = elimination.solve();
      double[] mean = new double[2];
      for (int i = 0; i < members.length; i++) {
        Vectors.addScaled(mean, shares[i], speeds.get(members[i]));
      }
      Drift drift = new Drift(mean[0], mean[1]);
      worst = drift.up() > 0 && drift.load() > worst.load() ? drift : worst;
    }
    return Optional.of(worst);
  }
}
