package dev.sojourn.reader.table;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Words;
import dev.sojourn.numerics.fields.DurationUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds columns by the names that logs usually give them, whatever their letter case, punctuation
 * or unit.
 */
final class ColumnNames {
  private static final List<String> TIME =
      words(
          "startutc starttime requeststarttime edgestarttimestamp arrivaltime arrival arrivedat"
              + " submittime start startedat starttimestamp msec timeiso8601 timestamp ts time"
              + " datetime timelocal startlocal eventtime timegenerated epoch unixtime date t"
              + " zeitstempel zeit");
  private static final List<String> SIZE =
      words(
          "bodybytessent downstreamcontentsize bytessent responsebodybytes responsebodysize"
              + " responsesize responsebytes responselength respbytes respsize scbytes"
              + " edgeresponsebytes bytesout size bytes sentbytes bodybytes byteswritten bytesread"
              + " contentlength filesize objectsize length größe");
  private static final List<String> DURATION =
      words(
          "requesttime duration requestduration responsetime timetaken elapsed latency elapsedtime"
              + " totaltime servicetime runtime processingtime responseduration reqtime resptime"
              + " took rt dauer upstreamresponsetime targetprocessingtime");
  private static final List<String> PATH =
      words(
          "requestpath requesturi path uri url csuristem requesturl clientrequesturi urlpath route"
              + " endpoint request");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");

  /** Keys under these describe the request's body or a header, not the response. */
  private static final Pattern NOT_THE_RESPONSE =
      Pattern.compile(
          "(?i)(^|\\.)(req|request)\\.(?!uri|url|path|.*time|duration)|(?<!res\\.|response\\.)headers\\.");

  private final List<String> names;
  private final Parameters options;
  private final Map<String, Integer> found = new HashMap<>();

  ColumnNames(List<String> names, Parameters options) {
    this.names = names;
    this.options = options;
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  static String key(String name) {
    return WORD_BREAK.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The unit with which a name ends, as in {@code latency_ms} or {@code Time (s)}. */
  static Optional<DurationUnit> unit(String name) {
    String[] words = WORD_BREAK.split(name);
    return words.length < 2
        ? Optional.empty()
        : DurationUnit.named(words[words.length - 1])
            .filter(
                unit ->
                    unit.nanos() <= DurationUnit.S.nanos() || words[words.length - 1].length() > 3);
  }

  private static String withoutUnit(String name) {
    List<String> words = List.of(WORD_BREAK.split(name));
    boolean ends =
        unit(name).isPresent()
            || (words.size() > 1 && words.get(words.size() - 1).matches("(?i)b|bytes|utc"));
    return key(String.join("", ends ? words.subList(0, words.size() - 1) : words));
  }

  /** The names of the time, size and duration, each empty if there is none. */
  List<String> chosen() {
    return IntStream.of(time(), size(), duration())
        .mapToObj(column -> column < 0 ? "" : names.get(column))
        .toList();
  }

  List<String> all() {
    return names;
  }

  String name(int column) {
    return names.get(column);
  }

  int time() {
    return find("time-column", TIME);
  }

  int size() {
    return find("size-column", SIZE);
  }

  int duration() {
    return find("duration-column", DURATION);
  }

  int path() {
    return find("path-column", PATH);
  }

  int named(String key) {
    return names.stream().map(ColumnNames::key).toList().indexOf(key);
  }

  /** How many of time, size and duration these names offer. */
  int recognised() {
    return (int) IntStream.of(time(), size(), duration()).filter(column -> column >= 0).count();
  }

  /** Refuses an option that names no column. */
  void requireOptionsFound() {
    for (String option : List.of("time-column", "size-column", "duration-column", "path-column")) {
      if (options.has(option)
          && search(option, List.of()) < 0
          && !options.text(option).equalsIgnoreCase("none")) {
        throw new InputException(
            "--"
                + option
                + " '"
                + options.text(option)
                + "' names no column. "
                + Words.suggest(options.text(option), names));
      }
    }
  }

  String listed() {
    return String.join(", ", names.subList(0, Math.min(names.size(), 30)));
  }

  private int find(String option, List<String> usual) {
    return found.computeIfAbsent(option, unknown -> search(option, usual));
  }

  private int search(String option, List<String> usual) {
    if (options.has(option)) {
      String wanted = options.text(option);
      int column = names.contains(wanted) ? names.indexOf(wanted) : named(key(wanted));
      return column < 0
              && wanted.matches("[1-9]\\d{0,3}")
              && Integer.parseInt(wanted) <= names.size()
          ? Integer.parseInt(wanted) - 1
          : column;
    }
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      String leaf = name.substring(name.lastIndexOf('.') + 1);
      int whole =
          Math.max(
              usual.indexOf(key(name)),
              usual.contains(key(name)) ? -1 : usual.indexOf(withoutUnit(name)));
      int nested =
          NOT_THE_RESPONSE.matcher(name).find()
              ? -1
              : Math.max(usual.indexOf(key(leaf)), usual.indexOf(withoutUnit(leaf)));
      int rank = whole >= 0 ? whole : nested >= 0 ? usual.size() + nested : Integer.MAX_VALUE;
      if (rank < bestRank) {
        best = column;
        bestRank = rank;
      }
    }
    return best;
  }
}
