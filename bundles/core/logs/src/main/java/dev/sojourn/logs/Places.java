package dev.sojourn.logs;

import dev.sojourn.logs.store.Records;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The pools and backends of a log, with their traffic. A place is a pair of a pool and a backend,
 * either of which may be missing; place 0 has neither. Pools and backends are numbered as they
 * appear.
 */
final class Places {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:\\w+://)?((?:[\\w.-]+|\\[[\\w:.%]+\\]):\\d{1,5}|[\\d.]{7,15}|unix:/.*)/?");

  private final Map<List<String>, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> poolNumbers = new HashMap<>();
  private final List<String> poolNames = new ArrayList<>();
  private final List<Place> places = new ArrayList<>(List.of(new Place("", "", -1, -1)));
  private int backends;
  private boolean overflowed;

  private static final class Place {
    final String name;
    final String address;
    final int backend;
    int pool;
    long requests;
    long attempts;
    double seconds;

    Place(String name, String address, int pool, int backend) {
      this.name = name;
      this.address = address;
      this.pool = pool;
      this.backend = backend;
    }
  }

  /** The number of a place. Each text is empty if it is not logged. */
  int number(String pool, String backend, String address) {
    List<String> key = List.of(pool, backend);
    Integer known = numbers.get(key);
    if (known != null) {
      return known;
    }
    if (places.size() > Records.MOST_NAMES) {
      overflowed = true;
      return 0;
    }
    if (!pool.isEmpty() && poolNumbers.putIfAbsent(pool, poolNames.size()) == null) {
      poolNames.add(pool);
    }
    var written = ADDRESS.matcher(address.isEmpty() ? backend : address);
    places.add(
        new Place(
            backend,
            written.matches() ? written.group(1) : "",
            poolNumbers.getOrDefault(pool, -1),
            backend.isEmpty() ? -1 : backends++));
    numbers.put(key, places.size() - 1);
    return places.size() - 1;
  }

  void count(int number, double seconds) {
    Place place = places.get(number);
    place.requests++;
    place.seconds += seconds > 0 ? seconds : 0;
  }

  /** Counts a record of the trace. */
  void recount(long[] records, int at) {
    int place = Records.place(records[at + Records.NAMES]);
    long facts = records[at + Records.FACTS];
    if ((facts & Records.ATTEMPT) != 0) {
      countAttempt(place);
    } else if ((facts & Records.SET_ASIDE) == 0) {
      count(
          place,
          Double.longBitsToDouble(records[at + Records.DURATION])
              - Records.queueSeconds(records[at + Records.TIMERS]));
    }
  }

  /** The same places under the same numbers, with no traffic yet. */
  Places uncounted() {
    Places copy = new Places();
    copy.poolNames.addAll(poolNames);
    copy.places.clear();
    places.forEach(
        place -> copy.places.add(new Place(place.name, place.address, place.pool, place.backend)));
    return copy;
  }

  void countAttempt(int number) {
    places.get(number).attempts++;
  }

  /** Replaces the pools by groups of backends, each named after its first. */
  void regroup(List<List<Integer>> groups) {
    List<Place> byBackend = places.stream().filter(place -> place.backend >= 0).toList();
    places.forEach(place -> place.pool = -1);
    poolNames.clear();
    for (List<Integer> group : groups) {
      group.forEach(backend -> byBackend.get(backend).pool = poolNames.size());
      poolNames.add(byBackend.get(group.get(0)).name);
    }
  }

  boolean overflowed() {
    return overflowed;
  }

  /** Every backend; with a pool's number, those of other pools show no requests. */
  List<Census.Backend> backends(int onlyPool) {
    return places.stream()
        .filter(place -> place.backend >= 0)
        .map(
            place ->
                new Census.Backend(
                    place.name,
                    place.address,
                    place.pool,
                    onlyPool < 0 || place.pool == onlyPool ? place.requests + place.attempts : 0))
        .toList();
  }

  List<Census.Pool> pools() {
    long[] requests = new long[poolNames.size()];
    double[] seconds = new double[poolNames.size()];
    for (Place place : places) {
      if (place.pool >= 0) {
        requests[place.pool] += place.requests;
        seconds[place.pool] += place.seconds;
      }
    }
    return IntStream.range(0, requests.length)
        .mapToObj(pool -> new Census.Pool(poolNames.get(pool), requests[pool], seconds[pool]))
        .toList();
  }

  int[] backendOfPlace() {
    return places.stream().mapToInt(place -> place.backend).toArray();
  }

  int[] poolOfPlace() {
    return places.stream().mapToInt(place -> place.pool).toArray();
  }
}
