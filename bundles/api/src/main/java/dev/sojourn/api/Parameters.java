package dev.sojourn.api;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a model file, or the options of a command. Each reader checks its value, and throws
 * an {@link InputException} that gives the key's whole path and the mend.
 */
public final class Parameters {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private final String path;
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Set<String> asked = ConcurrentHashMap.newKeySet();
  private Stored stored = (type, key) -> Optional.empty();

  /** Where a plugin's settings are kept between commands. */
  @FunctionalInterface
  public interface Stored {
    /** The value of a key, for the plugin whose settings an annotation declares. */
    Optional<String> value(Class<?> type, String key);
  }

  /**
   * A fraction was given where a whole number is needed. Searches learn from it which keys count
   * things.
   */
  public static final class NotWhole extends InputException {
    private static final long serialVersionUID = 1;

    private NotWhole(String message) {
      super(message);
    }
  }

  private Parameters(String path, Map<?, ?> source) {
    this.path = path;
    source.forEach((key, value) -> values.put(String.valueOf(key), value == null ? "" : value));
  }

  /** Wraps a tree of maps, lists, numbers and text. */
  public static Parameters of(Map<String, ?> values) {
    return new Parameters("", values);
  }

  /** The same, with stored settings that {@link #as} takes where no key is given. */
  public static Parameters of(Map<String, ?> values, Stored stored) {
    Parameters parameters = of(values);
    parameters.stored = stored;
    return parameters;
  }

  /** Other keys, with the same stored settings. */
  public Parameters with(Map<String, ?> others) {
    return of(others, stored);
  }

  /**
   * A plugin's {@linkplain Setting settings}. Each member gives the value here, or else the stored
   * one, or else its default. It checks the value each time, so keep it out of inner loops.
   *
   * @param type an annotation with {@code @ObjectClassDefinition}
   */
  public <T extends Annotation> T as(Class<T> type) {
    InvocationHandler members =
        (proxy, member, arguments) ->
            switch (member.getDeclaringClass() == type ? "" : member.getName()) {
              case "annotationType" -> type;
              case "equals" -> proxy == arguments[0];
              case "hashCode" -> System.identityHashCode(proxy);
              case "toString" -> type.getName();
              default -> read(new Setting(member), type);
            };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, members));
  }

  private Object read(Setting setting, Class<?> type) {
    String key = setting.key();
    return setting.in(
        has(key) ? this : stored.value(type, key).map(text -> of(Map.of(key, text))).orElse(this));
  }

  /** No keys at all. */
  public static Parameters none() {
    return of(Map.of());
  }

  /**
   * Refuses any key but these. Call it first, so that a misspelt key is not reported as missing.
   */
  public Parameters allow(String... known) {
    List<String> allowed = List.of(known);
    for (String key : values.keySet()) {
      if (!allowed.contains(key)) {
        throw error(key, "is not a known key. " + Words.suggest(key, allowed));
      }
    }
    return this;
  }

  /** The keys, in the order written. */
  public List<String> keys() {
    return List.copyOf(values.keySet());
  }

  /** The keys that nothing has asked for. */
  public List<String> unread() {
    return values.keySet().stream().filter(key -> !asked.contains(key)).toList();
  }

  /** Whether a key is given. */
  public boolean has(String key) {
    asked.add(key);
    return values.containsKey(key);
  }

  /** A value as parsed: a map, a list, a number or text. */
  public Object value(String key) {
    asked.add(key);
    Object value = values.get(key);
    if (value == null) {
      throw error(key, "is missing. Add it.");
    }
    return value;
  }

  /** A finite number. */
  public double number(String key) {
    return toNumber(key, value(key));
  }

  /** A number above zero. */
  public double positive(String key) {
    double value = number(key);
    if (value <= 0) {
      throw error(key, "is " + Words.number(value) + ". Give a number above 0.");
    }
    return value;
  }

  /** A number that is zero or more. */
  public double nonNegative(String key) {
    return between(key, number(key), 0, Double.POSITIVE_INFINITY);
  }

  /** A number that is zero or more, or the fallback if the key is absent. */
  public double nonNegative(String key, double fallback) {
    return has(key) ? nonNegative(key) : fallback;
  }

  /** A number from 0 to 1. */
  public double probability(String key) {
    return between(key, number(key), 0, 1);
  }

  /** A number from 0 up to but not including 1; 0 if the key is absent. */
  public double fraction(String key) {
    double value = has(key) ? probability(key) : 0;
    if (value == 1) {
      throw error(key, "is 1. Give a number from 0 to below 1.");
    }
    return value;
  }

  /** A whole number within inclusive bounds. */
  public int integer(String key, int least, int most) {
    double value = number(key);
    if (value != Math.rint(value)) {
      throw new NotWhole(
          "'" + path + key + "' is " + Words.number(value) + ". Give a whole number.");
    }
    if (value > most) {
      throw error(
          key,
          "is "
              + Words.number(value, 15)
              + ", past the limit of "
              + most
              + ". Give a number from "
              + least
              + " to "
              + most
              + ".");
    }
    return (int) between(key, value, least, most);
  }

  /** A whole number within inclusive bounds, or the fallback if the key is absent. */
  public int integer(String key, int least, int most, int fallback) {
    return has(key) ? integer(key, least, most) : fallback;
  }

  /** A single word or phrase. */
  public String text(String key) {
    Object value = value(key);
    if (value instanceof Map || value instanceof List) {
      throw error(key, "is a list or a map. Give a single value.");
    }
    return value.toString().strip();
  }

  /** One of the choices, in any letter case. The first is the default. */
  public String choice(String key, String... choices) {
    String word = has(key) ? text(key) : choices[0];
    return Stream.of(choices)
        .filter(word::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () -> error(key, "cannot be '" + word + "'. " + Words.suggest(word, List.of(choices))));
  }

  /** A list of numbers that are zero or more. A single number is a list of one. */
  public double[] numbers(String key) {
    double[] numbers =
        toNumbers(key, value(key) instanceof List<?> list ? list : List.of(value(key)));
    for (int i = 0; i < numbers.length; i++) {
      between(key + "[" + i + "]", numbers[i], 0, Double.POSITIVE_INFINITY);
    }
    return numbers;
  }

  /** A matrix of rates, as a list of rows. Only its diagonal may be negative, and only if asked. */
  public Matrix rates(String key, boolean negativeDiagonal) {
    List<?> list = value(key) instanceof List<?> rows ? rows : List.of(List.of(number(key)));
    Limit.PHASES.require(list.size(), "'" + path + key + "'");
    if (list.isEmpty()) {
      throw error(key, "is empty. Write its rows, as in [[0, 1], [2, 0]].");
    }
    double[][] rows = new double[list.size()][];
    for (int i = 0; i < rows.length; i++) {
      String place = key + "[" + i + "]";
      if (!(list.get(i) instanceof List<?> row)) {
        throw error(key, "has the wrong shape. Write a list of rows, as in [[0, 1], [2, 0]].");
      }
      Limit.PHASES.require(row.size(), "'" + path + place + "'");
      rows[i] = toNumbers(place, row);
      if (rows[i].length != rows[0].length) {
        throw error(
            place,
            "has "
                + rows[i].length
                + " entries where the first row has "
                + rows[0].length
                + ". Give the matrix a rectangular shape.");
      }
      for (int j = 0; j < rows[i].length; j++) {
        if (rows[i][j] < 0 && !(negativeDiagonal && i == j)) {
          throw error(
              place + "[" + j + "]",
              "is a negative rate, " + Words.number(rows[i][j]) + ". Give 0 or more.");
        }
      }
    }
    return Matrix.of(rows);
  }

  /** The keys under a key. */
  public Parameters section(String key) {
    return toSection(key, value(key));
  }

  /** A list, not empty, whose entries have keys. */
  public List<Parameters> sections(String key) {
    if (!(value(key) instanceof List<?> list) || list.isEmpty()) {
      throw error(key, "must be a list with at least one entry.");
    }
    return IntStream.range(0, list.size())
        .mapToObj(i -> toSection(key + "[" + i + "]", list.get(i)))
        .toList();
  }

  /** An error about a key; the complaint continues a sentence that starts with the key's path. */
  public InputException error(String key, String complaint) {
    return new InputException("'" + path + key + "' " + complaint);
  }

  private Parameters toSection(String key, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return new Parameters(path + key + ".", map);
    }
    throw error(key, "must hold keys and values, as in {key: value}.");
  }

  private double[] toNumbers(String key, List<?> list) {
    if (list.isEmpty()) {
      throw error(key, "is empty. Give at least one number.");
    }
    double[] numbers = new double[list.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          list.get(i) instanceof Double plain && Double.isFinite(plain)
              ? plain
              : toNumber(key + "[" + i + "]", list.get(i));
    }
    return numbers;
  }

  private double toNumber(String key, @Nullable Object value) {
    double number = Double.NaN;
    if (value instanceof Number given) {
      number = given.doubleValue();
    } else if (value instanceof String text && NUMBER.matcher(text.strip()).matches()) {
      number = Double.parseDouble(text);
    }
    if (!Double.isFinite(number)) {
      String shown =
          value instanceof Map || value instanceof List ? "a list or a map" : "'" + value + "'";
      throw error(key, "is " + shown + ". Give a finite number, written as in 0.5 or 2e-3.");
    }
    return number;
  }

  private double between(String key, double value, double least, double most) {
    if (value < least || value > most) {
      String range =
          Double.isInfinite(most)
              ? Words.number(least) + " or more"
              : "a number from " + Words.number(least, 15) + " to " + Words.number(most, 15);
      throw error(
          key,
          "is " + (value < 0 ? "negative, " : "") + Words.number(value) + ". Give " + range + ".");
    }
    return value;
  }
}
