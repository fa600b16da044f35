package dev.sojourn.logs.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.RequestSink.Label;
import dev.sojourn.api.trace.Timing;
import dev.sojourn.logs.routes.NameTable;
import dev.sojourn.logs.routes.PathShape;
import dev.sojourn.logs.store.Records;
import dev.sojourn.logs.store.RepeatedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a reader found in one stretch of a file. It needs nothing from the rest of the log, so
 * batches fill on many threads, and {@link BatchTaker} takes them in order. Names have numbers of
 * its own.
 */
public class Batch implements RequestSink {
  /** So many skipped lines are kept as examples. */
  public static final int MOST_EXAMPLES = 5;

  /** The text of a longer path is not kept. */
  public static final int LONGEST_PATH = 240;

  private static final int MOST_NOTES = 40;
  private static final double LONGEST_DURATION = 1e9;
  private static final int LONGEST_NAME = 200;
  private static final int[] IDENTIFYING = {Records.ARRIVAL, Records.SIZE, Records.DURATION};
  private static final byte[] CONNECT = "CONNECT".getBytes(ISO_8859_1);

  /** How much is kept of each request. */
  public enum Detail {
    /** What counting needs. */
    COUNTS,
    /** Its client and the shape of its path too. */
    REQUESTS,
    /** The text of its path too. */
    PATHS
  }

  /** A reader's guess, and the option that overrides it. */
  public record Guess(String subject, String value, String option) {}

  /** A failed try of the request with an index in this batch. */
  public record Attempt(int request, String backend, double seconds) {}

  /** A line that was no request. */
  public record Skipped(long line, String text, String reason) {}

  /** {@link Records}, but with the logged stamp, and with the client alone among the names. */
  public long[] records = new long[256 * Records.STRIDE];

  /** For each request, the numbers of its shape, pool and backend. */
  public int[] numbers = new int[256 * 3];

  /** For each request, a hash of its id and its figures; 0 if it has no id. */
  private long[] identities = new long[256];

  private boolean anyIdentity;

  public int count;
  public long skipped;
  public boolean fromZero;
  public String proxy = "";
  public Timing timing = Timing.UNKNOWN;
  public final NameTable writers = new NameTable();
  public final NameTable shapes = new NameTable();
  public final NameTable names = new NameTable();
  public final NameTable paths = new NameTable();
  public final ClientNames clients = new ClientNames();
  public final Map<List<Integer>, String> addresses = new HashMap<>();
  public final List<Attempt> attempts = new ArrayList<>();
  public final List<Skipped> firstSkipped = new ArrayList<>();
  public final Map<String, Long> setAside = new LinkedHashMap<>();
  public final Set<Guess> guesses = new LinkedHashSet<>();
  public final Set<String> warnings = new LinkedHashSet<>();
  public final Set<String> doubts = new LinkedHashSet<>();

  private final Detail detail;
  private final boolean withDurations;
  private final boolean withBackends;
  private final boolean withPools;
  private final boolean withWriters;
  private final PathShape shape = new PathShape();
  private long route;
  private long id;
  private int pool;
  private int backend;
  private int address;
  private int client;
  private int writer;
  private int facts;
  private int queue;
  private int upstream = Records.NO_TIMER;
  private @Nullable String aside;

  /** An option such as {@code --pool-column none} holds here for every reader. */
  public Batch(Detail detail, Map<String, String> options) {
    this.detail = detail;
    this.withWriters = !"none".equalsIgnoreCase(options.get("balancer-column"));
    this.withDurations = !"none".equalsIgnoreCase(options.get("duration-column"));
    this.withBackends = !"none".equalsIgnoreCase(options.get("backend-column"));
    this.withPools = !"none".equalsIgnoreCase(options.get("pool-column"));
  }

  @Override
  public void path(byte[] buffer, int start, int end) {
    if (detail == Detail.COUNTS) {
      route = end > start ? 1 : 0;
      return;
    }
    int from = pastHost(buffer, start, end);
    long hash = 0xcbf29ce484222325L;
    int to = from;
    for (; to < end && buffer[to] != '?'; to++) {
      hash = (hash ^ buffer[to]) * 0x100000001b3L;
    }
    // FNV-1a, with MurmurHash3's last steps so that every bit counts.
    hash = (hash ^ hash >>> 33) * 0xff51afd7ed558ccdL;
    route = isNone(buffer, from, to) ? 0 : hash ^ hash >>> 33;
    if (route != 0) {
      shape.path(buffer, from, to);
      if (detail == Detail.PATHS && to - from <= LONGEST_PATH) {
        paths.number(route, buffer, from, to);
      }
    }
  }

  private static boolean isNone(byte[] buffer, int start, int end) {
    return end <= start || (end == start + 1 && buffer[start] == '-');
  }

  private static int pastHost(byte[] buffer, int start, int end) {
    if (end - start < 8 || buffer[start] == '/') {
      return start;
    }
    String target = new String(buffer, start, Math.min(end - start, 300), ISO_8859_1);
    int scheme = target.indexOf("://");
    int path = scheme < 0 || scheme > 6 ? 0 : target.indexOf('/', scheme + 3);
    return start + Math.max(0, path);
  }

  @Override
  public void label(Label label, byte[] buffer, int start, int end) {
    if (label == Label.METHOD) {
      if (end - start == CONNECT.length
          && Arrays.equals(buffer, start, end, CONNECT, 0, CONNECT.length)) {
        aside = "tunnels (CONNECT)";
      } else if (detail != Detail.COUNTS) {
        shape.method(buffer, start, end);
      }
    } else if (label == Label.CLIENT) {
      if (detail != Detail.COUNTS && !isNone(buffer, start, end)) {
        client = (int) NameTable.hash(buffer, start, end) | Integer.MIN_VALUE;
        clients.see(client, buffer, start, Math.min(end, start + LONGEST_NAME));
      }
    } else if (label == Label.ID) {
      id = isNone(buffer, start, end) ? 0 : NameTable.hash(buffer, start, end);
    } else if (label == Label.WRITER) {
      writer =
          withWriters && !isNone(buffer, start, end)
              ? Math.min(
                  Records.MOST_WRITERS,
                  writers.number(buffer, start, Math.min(end, start + LONGEST_NAME)))
              : 0;
    } else if (!isNone(buffer, start, end) && (label == Label.POOL ? withPools : withBackends)) {
      int number = names.number(buffer, start, Math.min(end, start + LONGEST_NAME));
      backend = label == Label.BACKEND ? number : backend;
      pool = label == Label.POOL ? number : pool;
      address = label == Label.ADDRESS ? number : address;
    }
  }

  @Override
  public void status(int status) {
    facts = Records.withStatus(facts, status > 0 && status < 1000 ? status : 0);
    if (status == 101) {
      aside = "upgraded connections, such as WebSockets";
    } else if (status == 499 || status == 504) {
      lowerBound();
    }
  }

  @Override
  public void upstreamSeconds(double seconds) {
    upstream = Records.packTimer(withDurations ? seconds : Double.NaN);
  }

  @Override
  public void queueSeconds(double seconds) {
    queue = seconds > 0 && withDurations ? Records.packTimer(seconds) : 0;
  }

  @Override
  public void failedAttempt(String name, double seconds) {
    if (withBackends && !name.isEmpty() && !name.equals("-")) {
      attempts.add(
          new Attempt(
              count,
              new String(
                  name.getBytes(UTF_8),
                  0,
                  Math.min(name.getBytes(UTF_8).length, LONGEST_NAME),
                  UTF_8),
              withDurations && seconds >= 0 && seconds < LONGEST_DURATION ? seconds : Double.NaN));
    }
  }

  @Override
  public void lowerBound() {
    facts |= Records.LOWER_BOUND;
  }

  @Override
  public void setAside(String kind) {
    aside = kind;
  }

  @Override
  public void request(long stamp, boolean stampMarksEnd, double size, double duration) {
    if (size < 0 || duration < 0 || Double.isInfinite(size)) {
      throw new IllegalArgumentException(
          "it gave a request the size " + size + " and the duration " + duration);
    }
    int at = count * Records.STRIDE;
    if (at == records.length) {
      records = Arrays.copyOf(records, 2 * at);
      numbers = Arrays.copyOf(numbers, 2 * numbers.length);
      identities = Arrays.copyOf(identities, 2 * count);
    }
    if (aside != null || address != 0) {
      noteRareFacts();
    }
    records[at + Records.ARRIVAL] = stamp;
    records[at + Records.SIZE] = Double.doubleToRawLongBits(size > 0 ? size : 0);
    records[at + Records.DURATION] =
        Double.doubleToRawLongBits(
            withDurations && duration < LONGEST_DURATION ? duration : Double.NaN);
    records[at + Records.ROUTE] = route;
    records[at + Records.TIMERS] = Records.timers(queue, upstream);
    records[at + Records.FACTS] =
        Records.withOrigin(facts | (stampMarksEnd ? Records.STAMP_MARKS_END : 0), 0, writer);
    records[at + Records.NAMES] = client;
    numbers[3 * count] = shape.numberIn(shapes);
    numbers[3 * count + 1] = pool;
    numbers[3 * count + 2] = backend == 0 ? address : backend;
    identities[count] = id == 0 || aside != null || stamp == NO_TIME ? 0 : identity(at);
    anyIdentity |= identities[count] != 0;
    count++;
    forgetRequest();
  }

  /** The calls of one trace share an id, so a repeat must agree in its figures too. */
  private long identity(int at) {
    long hash = id;
    for (int word : IDENTIFYING) {
      hash = (hash ^ records[at + word] ^ hash >>> 29) * 0x9E3779B97F4A7C15L;
    }
    return hash | 1;
  }

  /** Leaves out the requests that came before, with their failed tries. */
  public void dropRepeats(RepeatedRows repeats) {
    if (!anyIdentity) {
      return;
    }
    List<Attempt> tries = List.copyOf(attempts);
    attempts.clear();
    int nextTry = 0;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      boolean repeat = identities[i] != 0 && repeats.isRepeat(identities[i]);
      for (; nextTry < tries.size() && tries.get(nextTry).request == i; nextTry++) {
        if (!repeat) {
          attempts.add(new Attempt(kept, tries.get(nextTry).backend, tries.get(nextTry).seconds));
        }
      }
      if (!repeat && kept < i) {
        System.arraycopy(
            records, i * Records.STRIDE, records, kept * Records.STRIDE, Records.STRIDE);
        System.arraycopy(numbers, 3 * i, numbers, 3 * kept, 3);
      }
      kept += repeat ? 0 : 1;
    }
    if (kept < count) {
      warn(
          "Some requests are duplicates, with the same id, time, size and duration, as where"
              + " exports overlap. Each counts once.");
    }
    count = kept;
  }

  private void noteRareFacts() {
    if (aside != null) {
      facts |= Records.SET_ASIDE;
      boolean room = setAside.size() < MOST_NOTES || setAside.containsKey(aside);
      setAside.merge(room ? aside : "others", 1L, Long::sum);
    }
    if (address != 0) {
      addresses.computeIfAbsent(List.of(pool, backend), key -> names.text(address));
    }
  }

  private void forgetRequest() {
    id = 0;
    route = 0;
    pool = 0;
    backend = 0;
    address = 0;
    client = 0;
    writer = 0;
    facts = 0;
    queue = 0;
    upstream = Records.NO_TIMER;
    aside = null;
    shape.clear();
  }

  @Override
  public void skip(long line, String text, String reason) {
    forgetRequest();
    while (!attempts.isEmpty() && attempts.get(attempts.size() - 1).request == count) {
      attempts.remove(attempts.size() - 1);
    }
    skipped++;
    if (firstSkipped.size() < MOST_EXAMPLES) {
      firstSkipped.add(new Skipped(line, text, reason));
    }
  }

  @Override
  public void countedFromZero() {
    fromZero = true;
  }

  @Override
  public void timing(Timing covered) {
    timing = covered;
  }

  @Override
  public void writtenBy(String name) {
    proxy = name;
  }

  @Override
  public void guess(String subject, String value, String option) {
    if (guesses.size() < MOST_NOTES) {
      guesses.add(new Guess(subject, value, option));
    }
  }

  @Override
  public void warn(String warning) {
    if (warnings.size() < MOST_NOTES) {
      warnings.add(warning);
    }
  }

  @Override
  public void doubt(String warning) {
    if (doubts.size() < MOST_NOTES) {
      doubts.add(warning);
    }
  }

  /** Empties it for the next stretch. */
  public void clear() {
    forgetRequest();
    count = 0;
    skipped = 0;
    anyIdentity = false;
    shapes.clear();
    writers.clear();
    names.clear();
    paths.clear();
    addresses.clear();
    attempts.clear();
    firstSkipped.clear();
    setAside.clear();
    guesses.clear();
    warnings.clear();
    doubts.clear();
  }
}
