package dev.sojourn.model.rules.space;

import dev.sojourn.api.Cancellation;
import dev.sojourn.model.rules.program.HighLevels;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Term;
import java.util.List;

/**
 * What the rules and the measures are proved to do at high levels, in some phases.
 *
 * @param shape how the moves depend on the level
 * @param settledFrom the level from which that holds
 * @param period the levels after which they come round again
 * @param degree the highest degree of the measures in the level, or −1 if one is no polynomial
 */
public record Tail(HighLevels.Shape shape, double settledFrom, int period, int degree) {
  /** Follows the rules up from each of these states, taking one slot as the level. */
  static Tail of(Program program, int level, List<Term> measures, List<int[]> states) {
    for (int period = 1; ; ) {
      HighLevels high = new HighLevels(program, level, period);
      StateTable phases = new StateTable(program.variables());
      for (int[] state : states) {
        Cancellation.check();
        int[] phase = state.clone();
        phase[level] = Math.floorMod(phase[level], period);
        if (phases.find(phase) < 0) {
          phases.add(phase);
          high.examine(phase);
          measures.forEach(measure -> high.examine(measure, phase));
        }
      }
      if (high.neededPeriod() == period) {
        return new Tail(high.shape(), high.settledFrom(), period, high.degree());
      }
      period = high.neededPeriod();
    }
  }
}
