package dev.sojourn.logs.parse;

import dev.sojourn.numerics.fields.Bytes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The names of the clients that stand out in some stretch of a log, in bounded memory. A record
 * holds only a hash of its client.
 */
public final class ClientNames {
  private static final int MOST_NAMES = 4096;
  private static final int SLOTS = 256;

  /** A client is noted each time that it leads its slot by so many more requests. */
  private static final int LEAD = 8;

  private final Map<Integer, Noted> noted = new HashMap<>();
  private final int[] leaders = new int[SLOTS];
  private final int[] leads = new int[SLOTS];

  private record Noted(String name, long times) {}

  /**
   * Counts a request. Each slot holds a majority vote among its clients (Boyer and Moore, 1991).
   */
  void see(int client, byte[] buffer, int start, int end) {
    int slot = client & (SLOTS - 1);
    if (leaders[slot] != client && leads[slot] > 0) {
      leads[slot]--;
      return;
    }
    leaders[slot] = client;
    if (++leads[slot] == LEAD) {
      leads[slot] = 0;
      note(client, new Noted(Bytes.text(buffer, start, end), 1));
    }
  }

  /** Takes over what was seen in one stretch, and empties that. */
  public void take(ClientNames stretch) {
    stretch.noted.forEach(this::note);
    stretch.noted.clear();
    Arrays.fill(stretch.leads, 0);
  }

  private void note(int client, Noted more) {
    noted.merge(client, more, (some, others) -> new Noted(some.name, some.times + others.times));
    if (noted.size() > MOST_NAMES) {
      long median =
          noted.values().stream().mapToLong(Noted::times).sorted().toArray()[MOST_NAMES / 2];
      noted.values().removeIf(one -> one.times <= median);
    }
  }

  public Optional<String> of(int client) {
    return Optional.ofNullable(noted.get(client)).map(Noted::name);
  }
}
