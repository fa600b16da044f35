package dev.sojourn.model.rules.space;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.model.rules.program.Moves;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The states that a model reaches, breadth first from its start, which is state 0. A variable with
 * no range is followed only up to a cap, and the moves that pass it are kept aside.
 */
public final class StateSpace {
  private static final int MOST_TRANSITIONS = 40_000_000;
  private static final long MOST_BYTES = 256 << 20;

  /** How far below the cap a move that passes it may land. */
  private static final int DEEPEST_FOLD = 2048;

  /** A model with more states than are taken. */
  public static final class TooLarge extends InputException {
    private static final long serialVersionUID = 1;

    TooLarge(String message) {
      super(message);
    }
  }

  /** A move that takes the variable in this slot past its cap. */
  record Cut(int source, int[] target, double rate, int slot) {}

  private final Program program;
  private final StateTable table;
  private final List<Cut> cuts = new ArrayList<>();
  private final Matrix rates;

  /**
   * Explores a model.
   *
   * @param caps by slot, the greatest magnitude that is followed
   * @param level the slot that may not fall below 0, or −1
   */
  StateSpace(Program program, int[] caps, int level) {
    this.program = program;
    table = new StateTable(program.variables());
    Search search = new Search(caps);
    Moves moves = new Moves(program, level);
    int[] state = program.start();
    table.add(state);
    for (; search.source < table.size(); search.source++) {
      Cancellation.check();
      moves.from(table.read(search.source, state), search);
      search.rows.endRow();
    }
    rates = search.rows.build(table.size());
  }

  private final class Search implements Moves.Receiver {
    final int[] caps;
    final int[] capped;
    final Matrix.Rows rows = new Matrix.Rows();
    int source;
    long transitions;

    Search(int[] caps) {
      this.caps = caps;
      capped =
          IntStream.range(0, caps.length)
              .filter(slot -> program.variables().get(slot).hasNoRange())
              .toArray();
    }

    @Override
    public void move(int[] target, double rate) {
      transitions++;
      if (table.size() > Limit.STATES.most()
          || transitions > MOST_TRANSITIONS
          || table.bytes() > MOST_BYTES) {
        throw new TooLarge(
            String.format(
                Locale.ROOT,
                "the model is past the limit of %,d states, %,d transitions or %d MB of states: so"
                    + " far it has %,d states and %,d transitions, and the latest state is %s. Make"
                    + " its constants or ranges smaller.",
                Limit.STATES.most(),
                MOST_TRANSITIONS,
                MOST_BYTES >> 20,
                table.size(),
                transitions,
                program.describe(target)));
      }
      for (int slot : capped) {
        if (Math.abs((long) target[slot]) > caps[slot]) {
          cuts.add(new Cut(source, target.clone(), rate, slot));
          transitions += target.length;
          return;
        }
      }
      int number = table.add(target);
      if (number != source) {
        rows.add(number, rate);
      }
    }
  }

  /** The number of states. */
  public int size() {
    return table.size();
  }

  /** Whether no move passes a cap, so that these are all the states. */
  public boolean isWhole() {
    return cuts.isEmpty();
  }

  /** The values of a state's variables. */
  public int[] state(int number) {
    return table.state(number);
  }

  /** A term's value in each state. */
  public double[] values(Term term) {
    int[] state = program.start();
    double[] values = new double[size()];
    Arrays.setAll(values, number -> program.value(term, table.read(number, state)));
    return values;
  }

  /** The sum of each term over the states, by their weights. */
  public double[] sums(List<Term> terms, double[] weights) {
    int[] state = program.start();
    double[] sums = new double[terms.size()];
    for (int number = 0; number < size(); number++) {
      if (weights[number] != 0) {
        table.read(number, state);
        for (int t = 0; t < sums.length; t++) {
          sums[t] += weights[number] * program.value(terms.get(t), state);
        }
      }
    }
    return sums;
  }

  /** The rates between states, with one more, absorbing, state if any move passes a cap. */
  public Matrix ratesWithEscape() {
    if (isWhole()) {
      return rates;
    }
    Matrix.Builder all = new Matrix.Builder(size() + 1, size() + 1).add(0, 0, rates, 1);
    cuts.forEach(cut -> all.add(cut.source, size(), cut.rate));
    return all.build();
  }

  /** The rates between states. A move past a cap lands at the highest level that has its phase. */
  public Matrix foldedRates() {
    if (isWhole()) {
      return rates;
    }
    int slot = cuts.get(0).slot;
    int top =
        IntStream.range(0, size()).map(number -> table.value(number, slot)).max().orElseThrow();
    Matrix.Builder all = new Matrix.Builder(size(), size()).add(0, 0, rates, 1);
    for (Cut cut : cuts) {
      int[] landing = cut.target.clone();
      int number = -1;
      for (landing[slot] = top;
          number < 0 && landing[slot] >= top - DEEPEST_FOLD;
          landing[slot]--) {
        number = table.find(landing);
      }
      if (number >= 0 && number != cut.source) {
        all.add(cut.source, number, cut.rate);
      }
    }
    return all.build();
  }

  /** All states as the phases of one level, with {@link #foldedRates}. */
  public LevelChain asChain() {
    return LevelChain.finite(List.of(new Level(size(), Map.of(0, foldedRates()))))
        .withNames((level, phase) -> program.named(state(phase)));
  }

  StateTable table() {
    return table;
  }

  List<Cut> cuts() {
    return cuts;
  }
}
