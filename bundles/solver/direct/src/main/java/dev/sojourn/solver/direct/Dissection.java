package dev.sojourn.solver.direct;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * George's (1973) nested dissection: a thin set of states cuts the graph in two, and each half is
 * cut again. The cuts are layers of a breadth-first search.
 */
final class Dissection {
  private static final int LEAF = 32;

  private final Matrix links;
  private final int[] part;
  private final int[] depth;
  private int parts;

  /** States that are eliminated together, after those of the children. */
  record Node(int[] states, List<Node> children) {}

  /** Takes a symmetric pattern. */
  Dissection(Matrix links) {
    this.links = links;
    part = new int[links.rows()];
    depth = new int[links.rows()];
  }

  Node root() {
    return new Node(new int[0], split(IntStream.range(0, links.rows()).toArray()));
  }

  /** A tree for each connected piece. */
  private List<Node> split(int[] states) {
    if (states.length <= LEAF) {
      return List.of(new Node(states, List.of()));
    }
    Cancellation.check();
    int unseen = mark(states);
    int[] queue = new int[states.length];
    List<int[]> pieces = new ArrayList<>();
    for (int state : states) {
      if (part[state] == unseen) {
        pieces.add(search(state, unseen, queue));
      }
    }
    return pieces.stream().map(this::cut).toList();
  }

  /** The last state that a search reached is far out, so layers from there are thin. */
  private Node cut(int[] piece) {
    if (piece.length <= LEAF) {
      return new Node(piece, List.of());
    }
    int[] order = search(piece[piece.length - 1], mark(piece), new int[piece.length]);
    int[] widths = new int[depth[order[order.length - 1]] + 1];
    for (int state : order) {
      widths[depth[state]]++;
    }
    int best = depth[order[order.length / 2]];
    for (int layer = depth[order[order.length * 2 / 5]];
        layer <= depth[order[order.length * 3 / 5]];
        layer++) {
      best = widths[layer] < widths[best] ? layer : best;
    }
    int from = Arrays.stream(widths, 0, best).sum();
    List<Node> children = new ArrayList<>(split(Arrays.copyOfRange(order, 0, from)));
    children.addAll(split(Arrays.copyOfRange(order, from + widths[best], order.length)));
    return new Node(Arrays.copyOfRange(order, from, from + widths[best]), children);
  }

  private int mark(int[] states) {
    parts++;
    for (int state : states) {
      part[state] = parts;
    }
    return parts;
  }

  private int[] search(int start, int unseen, int[] queue) {
    int count = 0;
    queue[count++] = start;
    part[start] = 0;
    depth[start] = 0;
    for (int head = 0; head < count; head++) {
      for (int p = links.start(queue[head]); p < links.start(queue[head] + 1); p++) {
        int next = links.column(p);
        if (part[next] == unseen) {
          part[next] = 0;
          depth[next] = depth[queue[head]] + 1;
          queue[count++] = next;
        }
      }
    }
    return Arrays.copyOf(queue, count);
  }
}
