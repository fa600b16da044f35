package dev.sojourn.logs;

import dev.sojourn.logs.store.Records;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Numbers the hosts and files that wrote a log's lines. Names count only once there are two, since
 * replicas may all call themselves localhost. So the first name has a number in each file.
 */
final class Writers {
  private final Map<List<String>, Integer> numbers = new HashMap<>();
  private final List<Writer> writers = new ArrayList<>();
  private String firstName = "";
  private boolean severalNames;

  private record Writer(String file, String name) {}

  /** The requests of each writer in a log, or in a part of it. */
  static final class Counts {
    private final long[] requests = new long[Records.MOST_WRITERS + 1];
    private final long[] first = new long[requests.length];
    private final long[] last = new long[requests.length];

    void add(int writer, long arrival) {
      boolean fresh = requests[writer]++ == 0;
      first[writer] = fresh ? arrival : Math.min(first[writer], arrival);
      last[writer] = fresh ? arrival : Math.max(last[writer], arrival);
    }
  }

  /** The name is empty if the line has none. Past the limit, all share the last number. */
  int number(String file, String name) {
    firstName = firstName.isEmpty() ? name : firstName;
    boolean other = !name.isEmpty() && !name.equals(firstName);
    severalNames |= other;
    List<String> key = List.of(other || severalNames ? "" : file, name);
    if (!numbers.containsKey(key) && writers.size() <= Records.MOST_WRITERS) {
      numbers.put(key, writers.size());
      writers.add(new Writer(file, name));
    }
    return numbers.getOrDefault(key, Records.MOST_WRITERS);
  }

  private String balancer(Writer writer) {
    return !severalNames ? writer.file : writer.name.isEmpty() ? "(not named)" : writer.name;
  }

  private List<String> names() {
    return writers.stream().map(this::balancer).distinct().toList();
  }

  int[] balancerOfWriter() {
    List<String> names = names();
    return writers.stream().mapToInt(writer -> names.indexOf(balancer(writer))).toArray();
  }

  Balancers balancers(Counts counts) {
    List<String> names = names();
    int[] balancerOf = balancerOfWriter();
    List<Balancers.Balancer> list = new ArrayList<>();
    for (String name : names) {
      int[] own =
          IntStream.range(0, balancerOf.length)
              .filter(writer -> balancerOf[writer] == list.size() && counts.requests[writer] > 0)
              .toArray();
      list.add(
          new Balancers.Balancer(
              name,
              Arrays.stream(own).mapToLong(writer -> counts.requests[writer]).sum(),
              Instant.EPOCH.plusNanos(
                  Arrays.stream(own).mapToLong(writer -> counts.first[writer]).min().orElse(0)),
              Instant.EPOCH.plusNanos(
                  Arrays.stream(own).mapToLong(writer -> counts.last[writer]).max().orElse(0))));
    }
    return new Balancers(
        list.size() < 2
            ? Balancers.Origin.NONE
            : severalNames ? Balancers.Origin.FIELD : Balancers.Origin.FILES,
        List.copyOf(list));
  }
}
