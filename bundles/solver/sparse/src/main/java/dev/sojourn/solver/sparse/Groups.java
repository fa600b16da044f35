package dev.sojourn.solver.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The states of a chain in small groups, and the chain between the groups. A state is grouped only
 * with one that gives it much of its inflow. So parts that rarely exchange probability stay apart
 * until each is a single state, and a stiff chain converges as a mild one does.
 */
final class Groups {
  /** A state pairs with a free one that gives it this share of its largest inflow. */
  private static final double STRONG = 0.5;

  private final Grid fine;
  private final Grid coarse;
  private final int[] groupOf;

  /** For each rate of the fine chain, the coarse one that it adds to; −1 within a group. */
  private final int[] coarseRateOf;

  /** Of each state, in its group's probability. */
  private final double[] shares;

  Groups(Grid fine) {
    this.fine = fine;
    groupOf = new int[fine.size()];
    coarseRateOf = new int[fine.rates.length];
    shares = new double[fine.size()];
    coarse = link(number(chooseLeaders()));
  }

  /** The position of a state's largest inflow, or −1; only from states with no leader, if given. */
  private int strongestRate(int state, int @Nullable [] leaders) {
    int best = -1;
    double most = -1;
    for (int p = fine.starts[state]; p < fine.starts[state + 1]; p++) {
      if (flow(p) > most && (leaders == null || leaders[fine.sources[p]] < 0)) {
        most = flow(p);
        best = p;
      }
    }
    return best;
  }

  private double flow(int position) {
    return fine.mass[fine.sources[position]] * fine.rates[position];
  }

  /** For each state, the first of its group. Every group gets two states or more. */
  private int[] chooseLeaders() {
    int[] leaders = new int[fine.size()];
    Arrays.fill(leaders, -1);
    BitSet joinedLate = new BitSet();
    BitSet alone = new BitSet();
    for (int state = 0; state < leaders.length; state++) {
      if (leaders[state] >= 0) {
        continue;
      }
      int strongest = strongestRate(state, null);
      int free = strongestRate(state, leaders);
      int source = fine.sources[strongest];
      leaders[state] = state;
      if (free >= 0 && flow(free) >= STRONG * flow(strongest)) {
        leaders[fine.sources[free]] = state;
      } else if (joinedLate.get(source)) {
        // Joining it in turn could string a whole queue into one group.
        alone.set(state);
      } else {
        leaders[state] = leaders[source];
        joinedLate.set(state);
        alone.clear(source);
      }
    }
    alone.stream()
        .forEach(state -> leaders[state] = leaders[fine.sources[strongestRate(state, null)]]);
    return leaders;
  }

  private int number(int[] leaders) {
    int count = 0;
    for (int state = 0; state < leaders.length; state++) {
      groupOf[state] = leaders[state] == state ? count++ : -1;
    }
    for (int state = 0; state < leaders.length; state++) {
      groupOf[state] = groupOf[leaders[state]];
    }
    return count;
  }

  private Grid link(int count) {
    int[] firstMember = new int[count];
    int[] nextMember = new int[groupOf.length];
    Arrays.fill(firstMember, -1);
    for (int state = groupOf.length - 1; state >= 0; state--) {
      nextMember[state] = firstMember[groupOf[state]];
      firstMember[groupOf[state]] = state;
    }
    int[] starts = new int[count + 1];
    int[] sources = new int[fine.sources.length];
    int[] latestFrom = new int[count];
    Arrays.fill(latestFrom, -1);
    int used = 0;
    for (int group = 0; group < count; group++) {
      for (int state = firstMember[group]; state >= 0; state = nextMember[state]) {
        for (int p = fine.starts[state]; p < fine.starts[state + 1]; p++) {
          int from = groupOf[fine.sources[p]];
          if (from != group && latestFrom[from] < starts[group]) {
            latestFrom[from] = used;
            sources[used++] = from;
          }
          coarseRateOf[p] = from == group ? -1 : latestFrom[from];
        }
      }
      starts[group + 1] = used;
    }
    return new Grid(starts, Arrays.copyOf(sources, used));
  }

  /** The coarse chain, with the rates and probabilities that the fine ones now give it. */
  Grid gather() {
    Arrays.fill(coarse.mass, 0);
    for (int state = 0; state < groupOf.length; state++) {
      coarse.mass[groupOf[state]] += fine.mass[state];
    }
    for (int state = 0; state < groupOf.length; state++) {
      shares[state] = fine.mass[state] / coarse.mass[groupOf[state]];
    }
    Arrays.fill(coarse.rates, 0);
    for (int p = 0; p < coarseRateOf.length; p++) {
      if (coarseRateOf[p] >= 0) {
        coarse.rates[coarseRateOf[p]] += shares[fine.sources[p]] * fine.rates[p];
      }
    }
    coarse.sumLeaving();
    return coarse;
  }

  /** Shares each group's new probability among its states, as before. */
  void spread() {
    for (int state = 0; state < groupOf.length; state++) {
      fine.mass[state] = Grid.bounded(shares[state] * coarse.mass[groupOf[state]]);
    }
  }

  void addCoarseOffsets(double[] offsets, SplittableRandom random) {
    double[] shared = coarse.randomOffsets(random);
    for (int state = 0; state < groupOf.length; state++) {
      offsets[state] += shared[groupOf[state]];
    }
  }
}
