package dev.sojourn.logs;

import dev.sojourn.logs.parse.Batch;
import dev.sojourn.logs.routes.NameTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The text of the first so many distinct paths. Popular paths come early, and the rest take an
 * export's default.
 */
public final class PathNames {
  public static final int MOST_PATHS = 100_000;
  public static final int LONGEST = Batch.LONGEST_PATH;

  private final Map<Long, String> names = new HashMap<>();

  void note(NameTable paths) {
    for (int number = 1; number <= paths.size() && names.size() < MOST_PATHS; number++) {
      if (!names.containsKey(paths.hashOf(number))) {
        names.put(paths.hashOf(number), paths.text(number));
      }
    }
  }

  public Optional<String> of(long route) {
    return Optional.ofNullable(names.get(route));
  }
}
