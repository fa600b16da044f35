package dev.sojourn.numerics.linear;

import dev.sojourn.api.Matrix;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The communicating classes of a chain, by Tarjan's (1972) search without recursion. */
public final class Classes {
  private final List<Matrix> rates;
  private final int[] classOf;
  private int count;

  /** Finds the classes of the chain whose rates are the sum of these square matrices. */
  public Classes(int states, Collection<Matrix> rates) {
    this.rates = List.copyOf(rates);
    this.classOf = new int[states];
    Arrays.fill(classOf, -1);
    Search search = new Search(states);
    for (int state = 0; state < states; state++) {
      if (classOf[state] < 0) {
        search.from(state);
      }
    }
  }

  /** The number of classes. */
  public int count() {
    return count;
  }

  /** The number of a state's class. */
  public int of(int state) {
    return classOf[state];
  }

  /** The states of each class that cannot be left. */
  public List<int[]> closed() {
    boolean[] open = new boolean[count];
    if (count > 1) {
      for (Matrix matrix : rates) {
        matrix.forEach((from, to, rate) -> open[classOf[from]] |= classOf[from] != classOf[to]);
      }
    }
    int[] sizes = new int[count];
    for (int own : classOf) {
      sizes[own] += open[own] ? 0 : 1;
    }
    int[][] members = new int[count][];
    for (int state = classOf.length - 1; state >= 0; state--) {
      int own = classOf[state];
      if (!open[own]) {
        if (members[own] == null) {
          members[own] = new int[sizes[own]];
        }
        members[own][--sizes[own]] = state;
      }
    }
    return IntStream.range(0, count).filter(c -> !open[c]).mapToObj(c -> members[c]).toList();
  }

  private final class Search {
    private final int[] order;
    private final int[] low;
    private final int[] path;
    private final int[] waiting;
    private final int[] matrixAt;
    private final int[] edgeAt;
    private int visited;
    private int waitingCount;

    Search(int states) {
      order = new int[states];
      low = new int[states];
      path = new int[states];
      waiting = new int[states];
      matrixAt = new int[states];
      edgeAt = new int[states];
    }

    void from(int root) {
      int depth = 0;
      path[0] = enter(root);
      while (depth >= 0) {
        int state = path[depth];
        int next = nextUnseen(state);
        if (next >= 0) {
          path[++depth] = enter(next);
          continue;
        }
        if (low[state] == order[state]) {
          do {
            classOf[waiting[--waitingCount]] = count;
          } while (waiting[waitingCount] != state);
          count++;
        }
        if (--depth >= 0) {
          low[path[depth]] = Math.min(low[path[depth]], low[state]);
        }
      }
    }

    private int enter(int state) {
      order[state] = ++visited;
      low[state] = visited;
      waiting[waitingCount++] = state;
      return state;
    }

    private int nextUnseen(int state) {
      for (; matrixAt[state] < rates.size(); matrixAt[state]++) {
        Matrix matrix = rates.get(matrixAt[state]);
        int start = matrix.start(state);
        int lowest = low[state];
        for (int p = start + edgeAt[state]; p < matrix.start(state + 1); p++) {
          int target = matrix.column(p);
          if (order[target] == 0) {
            edgeAt[state] = p + 1 - start;
            low[state] = lowest;
            return target;
          }
          if (order[target] < lowest && classOf[target] < 0) {
            lowest = order[target];
          }
        }
        low[state] = lowest;
        edgeAt[state] = 0;
      }
      return -1;
    }
  }
}
