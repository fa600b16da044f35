package dev.sojourn.api;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One parameter of a plugin: a member of the annotation that its {@code @Designate} names. The
 * member gives the type and the default, and its Metatype description gives the purpose and bounds.
 *
 * @see Parameters#as
 */
public final class Setting {
  private static final List<String> YES = List.of("on", "true", "yes");

  private final Method member;

  Setting(Method member) {
    this.member = member;
  }

  /** The members of an annotation, by key. */
  public static List<Setting> of(Class<? extends Annotation> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> !method.isSynthetic())
        .map(Setting::new)
        .sorted(Comparator.comparing(Setting::key))
        .toList();
  }

  /** What users type: {@code rankOne()} is {@code rank-one}. */
  public String key() {
    StringBuilder key = new StringBuilder();
    for (char letter : member.getName().toCharArray()) {
      key.append(Character.isUpperCase(letter) ? "-" : "")
          .append(letter == '_' ? '.' : Character.toLowerCase(letter));
    }
    return key.toString();
  }

  /** Its name in Configuration Admin. */
  public String id() {
    return member.getName().replace('_', '.');
  }

  /** What it is for. */
  public String about() {
    return description().about();
  }

  /** The default as a user would write it; empty if there is none. */
  public String fallback() {
    return member.getDefaultValue() == null ? "" : show(member.getDefaultValue());
  }

  /** The values that it takes, as in "a whole number from 1 to 64". */
  public String takes() {
    Class<?> type = member.getReturnType();
    if (type == boolean.class || !choices().isEmpty()) {
      return type == boolean.class ? "on or off" : String.join(", ", choices());
    }
    if (type == String.class) {
      return "text";
    }
    double least = description().least();
    double most = description().most();
    return (type.isArray() ? "numbers" : isWhole() ? "a whole number" : "a number")
        + (Double.isFinite(least) ? " from " + Words.number(least, 15) : "")
        + (Double.isFinite(most) ? " up to " + Words.number(most, 15) : "");
  }

  /**
   * Its value among some parameters, or else its default.
   *
   * @throws InputException for a value of another type, or out of bounds
   */
  public Object in(Parameters given) {
    String key = key();
    if (!given.has(key) && member.getDefaultValue() != null) {
      return member.getDefaultValue();
    }
    Class<?> type = member.getReturnType();
    if (type == boolean.class) {
      String word = given.text(key).toLowerCase(Locale.ROOT);
      return YES.contains(word)
          || (!List.of("false", "no").contains(word)
              && given.choice(key, "on", "off").equals("on"));
    }
    if (!choices().isEmpty()) {
      String choice = given.choice(key, choices().toArray(String[]::new));
      return type.isEnum() ? type.getEnumConstants()[choices().indexOf(choice)] : choice;
    }
    if (type == double[].class) {
      double[] numbers =
          given.value(key) instanceof String text
              ? Parameters.of(Map.of(key, List.of(text.split(",", -1)))).numbers(key)
              : given.numbers(key);
      Arrays.stream(numbers).forEach(number -> bounded(given, number));
      return numbers;
    }
    return type == String.class ? given.text(key) : number(given, type);
  }

  private Object number(Parameters given, Class<?> type) {
    double number = bounded(given, given.number(key()));
    if (type == int.class) {
      return given.integer(key(), Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
    if (type == long.class) {
      if (number != (long) number) {
        throw refusal(given, number);
      }
      return (long) number;
    }
    if (type != double.class) {
      throw new IllegalArgumentException(
          "the setting "
              + key()
              + " must be a double, int, long, boolean, String, enum or double[]");
    }
    return number;
  }

  private double bounded(Parameters given, double number) {
    if (number < description().least() || number > description().most()) {
      throw refusal(given, number);
    }
    return number;
  }

  private InputException refusal(Parameters given, double number) {
    return given.error(key(), "is " + Words.number(number) + ". Give " + takes() + ".");
  }

  private boolean isWhole() {
    return member.getReturnType() == int.class || member.getReturnType() == long.class;
  }

  private List<String> choices() {
    Class<?> type = member.getReturnType();
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(Setting::show).toList()
        : type == String.class ? description().choices() : List.of();
  }

  private SettingDescription description() {
    return SettingDescription.of(member.getDeclaringClass(), id());
  }

  private static String show(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(Setting::show).collect(Collectors.joining(","));
    }
    if (value instanceof Boolean on) {
      return on ? "on" : "off";
    }
    return value instanceof Double number ? Words.number(number, 15) : value.toString();
  }
}
