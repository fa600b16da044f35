package dev.sojourn.logs.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.logs.store.Records;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Groups path shapes into route templates, in bounded memory. {@link PathShape} has masked what
 * looks like an identifier. This masks segments that take too many values to be fixed words, as
 * user names do.
 */
public final class RouteTree {
  /** While reading, values of one segment past this many are masked at once. */
  private static final int MOST_CHILDREN = 400;

  private static final int MOST_NODES = 150_000;
  private static final int MOST_REMEMBERED = 200_000;

  /** A segment with more values than this is a variable. The first may take three times as many. */
  private static final int MANY_VALUES = 50;

  /** So is one with more than this, if a value comes back fewer than three times on average. */
  private static final int SEVERAL_VALUES = 12;

  /** Among the values of a variable, one that is this many times as common as the mean stays. */
  private static final int STANDS_OUT = 8;

  private final Node root = new Node();
  private final NameTable remembered = new NameTable();
  private int[] shapeOfRemembered = new int[64];
  private long[] requests = new long[64];
  private int shapes;
  private int nodes;

  /** Requests that differ only in identifiers, and how many there were. */
  public record Template(String method, String path, long requests) {}

  /** The templates, most used first, and each shape's index among them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Templates(List<Template> list, int[] indexOfShape) {}

  private static final class Node {
    final Map<String, Node> children = new LinkedHashMap<>(2);

    /** The shapes that end here, by method. */
    final Map<String, List<Integer>> endings = new LinkedHashMap<>(2);

    long requests;
  }

  /** The number, from 1, under which a shape from a batch's table is stored. */
  public int shape(NameTable table, int number) {
    long hash = table.hashOf(number);
    int known = remembered.find(hash);
    if (known != 0) {
      return shapeOfRemembered[known];
    }
    int shape = insert(table.text(number));
    if (remembered.size() < MOST_REMEMBERED) {
      int entry = remembered.number(hash, new byte[0], 0, 0);
      if (entry == shapeOfRemembered.length) {
        shapeOfRemembered = Arrays.copyOf(shapeOfRemembered, 2 * entry);
      }
      shapeOfRemembered[entry] = shape;
    }
    return shape;
  }

  public void count(int shape) {
    requests[shape]++;
  }

  private int insert(String shape) {
    int blank = shape.indexOf(' ');
    String method = shape.substring(0, blank);
    Node node = root;
    for (String segment : shape.substring(blank + 1).split("/", -1)) {
      Node child = node.children.get(segment);
      if (child == null && node.children.size() >= MOST_CHILDREN) {
        String masked = mask(segment);
        boolean room = node.children.size() < 2 * MOST_CHILDREN;
        segment = room || node.children.containsKey(masked) ? masked : PathShape.ID;
        child = node.children.get(segment);
      }
      if (child == null && full()) {
        return overflow();
      }
      if (child == null) {
        child = new Node();
        nodes++;
        node.children.put(segment, child);
      }
      node = child;
    }
    return node.endings.containsKey(method) || !full() ? ending(node, method) : overflow();
  }

  private boolean full() {
    return nodes >= MOST_NODES || shapes >= Records.MOST_NAMES - 1;
  }

  /** The one shape that takes all new paths once the tree is full. */
  private int overflow() {
    return ending(root.children.computeIfAbsent(PathShape.REST, key -> new Node()), "");
  }

  private int ending(Node node, String method) {
    int shape = node.endings.computeIfAbsent(method, key -> List.of(++shapes)).get(0);
    if (shape == requests.length) {
      requests = Arrays.copyOf(requests, 2 * shape);
    }
    return shape;
  }

  /** A file keeps its extension, which says much about its size. */
  private static String mask(String segment) {
    byte[] bytes = segment.getBytes(UTF_8);
    int extension = PathShape.extensionStart(bytes, 0, bytes.length);
    return PathShape.ID + new String(bytes, extension, bytes.length - extension, UTF_8);
  }

  /** Ends the reading. */
  public Templates finish() {
    total(root);
    Map<Template, List<Integer>> found = new LinkedHashMap<>();
    collect(root, new ArrayList<>(), found);
    List<Template> list =
        found.keySet().stream()
            .sorted(
                Comparator.comparingLong(Template::requests)
                    .reversed()
                    .thenComparing(Template::method)
                    .thenComparing(Template::path))
            .toList();
    int[] indexOfShape = new int[shapes + 1];
    Arrays.fill(indexOfShape, -1);
    for (int i = 0; i < list.size(); i++) {
      for (int shape : found.getOrDefault(list.get(i), List.of())) {
        indexOfShape[shape] = i;
      }
    }
    return new Templates(list, indexOfShape);
  }

  private long total(Node node) {
    node.requests =
        node.children.values().stream().mapToLong(this::total).sum()
            + node.endings.values().stream().mapToLong(this::requestsOf).sum();
    return node.requests;
  }

  private long requestsOf(List<Integer> someShapes) {
    return someShapes.stream().mapToLong(shape -> requests[shape]).sum();
  }

  private void collect(Node node, List<String> segments, Map<Template, List<Integer>> found) {
    node.endings.forEach(
        (method, ending) -> {
          long count = requestsOf(ending);
          if (count > 0) {
            found.put(new Template(method, String.join("/", segments), count), ending);
          }
        });
    maskVariables(node, segments.size() <= 1)
        .forEach(
            (segment, child) -> {
              segments.add(segment);
              collect(child, segments, found);
              segments.remove(segments.size() - 1);
            });
  }

  private static Map<String, Node> maskVariables(Node node, boolean first) {
    int values = node.children.size();
    long below = node.children.values().stream().mapToLong(child -> child.requests).sum();
    int allowance = first ? 3 : 1;
    boolean variable =
        values > allowance * MANY_VALUES
            || (values > allowance * SEVERAL_VALUES && below < 3L * values);
    if (!variable) {
      return node.children;
    }
    Map<String, Node> merged = new LinkedHashMap<>();
    node.children.forEach(
        (segment, child) -> {
          boolean stays =
              segment.isEmpty()
                  || segment.equals(PathShape.REST)
                  || child.requests * values > STANDS_OUT * below;
          merged.merge(stays ? segment : mask(segment), child, RouteTree::absorb);
        });
    return merged;
  }

  private static Node absorb(Node into, Node other) {
    into.requests += other.requests;
    other.endings.forEach(
        (method, ending) ->
            into.endings.merge(
                method,
                ending,
                (some, more) -> {
                  List<Integer> all = new ArrayList<>(some);
                  all.addAll(more);
                  return all;
                }));
    other.children.forEach(
        (segment, child) -> into.children.merge(segment, child, RouteTree::absorb));
    return into;
  }
}
