package dev.sojourn.solving;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.ModelReader;
import dev.sojourn.logs.Encoding;
import dev.sojourn.logs.LogFiles;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A model file as a tree of maps, lists, numbers and text, and the places that repeat others. */
public record Model(String name, Map<String, Object> keys, List<Alias> aliases) {
  private static final int RECOGNISED_BYTES = 4096;
  private static final int MOST_FOLLOWED = 10_000;

  /** A model in which no place repeats another. */
  public Model(String name, Map<String, Object> keys) {
    this(name, keys, List.of());
  }

  /**
   * Reads YAML, JSON, or a format that a {@link ModelReader} knows.
   *
   * @param warnings is told what such a reader leaves out
   */
  public static Model read(Path file, Catalog catalog, Consumer<String> warnings) {
    byte[] bytes;
    try (InputStream in = LogFiles.open(file)) {
      Limit.MODEL_BYTES.require((double) file.toFile().length(), "the file");
      bytes = in.readNBytes(Limit.MODEL_BYTES.most() + 1);
    } catch (IOException e) {
      throw LogFiles.unreadable(file, e);
    }
    Limit.MODEL_BYTES.require(bytes.length, "the file");
    Encoding encoding = Encoding.of(bytes);
    String start =
        Encoding.decode(
            bytes,
            encoding.markLength(),
            Math.min(bytes.length, RECOGNISED_BYTES),
            encoding.charset());
    String name = LogFiles.name(file);
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String named =
        catalog.find(Service.of(ModelReader.class), extension).map(Named::name).orElse("");
    for (Named<ModelReader> reader : catalog.all(Service.of(ModelReader.class))) {
      if (reader.name().equals(named) || reader.call(plugin -> plugin.recognises(start))) {
        return new Model(name, copy(reader.call(plugin -> plugin.read(bytes, warnings))));
      }
    }
    List<Alias> aliases = new ArrayList<>();
    if (!(Documents.parse(
            Encoding.decode(bytes, encoding.markLength(), bytes.length, encoding.charset()),
            aliases)
        instanceof Map<?, ?> map)) {
      throw new InputException(
          "it holds no model. Expected YAML or JSON with keys, starting with one such as 'kind:"
              + " queue'. For a log, use plan or inspect.");
    }
    return new Model(name, copy(map), aliases);
  }

  private static Map<String, Object> copy(Map<?, ?> map) {
    Map<String, Object> copy = new LinkedHashMap<>();
    map.forEach((key, value) -> copy.put(String.valueOf(key), value));
    return copy;
  }

  /** Applies {@code key=value}, where the value is YAML. */
  public Model set(String assignment) {
    int sign = assignment.indexOf('=');
    if (sign < 1) {
      throw new InputException(
          "--set '" + assignment + "' is not key=value. Write it as in --set arrivals.rate=2.");
    }
    return with(
        assignment.substring(0, sign).strip(), Documents.parse(assignment.substring(sign + 1)));
  }

  /** Applies {@code name=value}, where the value is a number or a truth value. */
  public Model setConstant(String assignment) {
    String[] sides = assignment.split("=", -1);
    if (sides.length != 2 || !sides[0].strip().matches("\\w+") || sides[1].contains(":")) {
      throw new InputException(
          "--const '"
              + assignment
              + "' is not NAME=VALUE. Write it as in --const K=10,rate=0.5, and a range as in"
              + " --sweep K=1:10:10.");
    }
    return with(sides[0].strip(), sides[1].strip());
  }

  /** A copy with queries, in place of any that it has. */
  public Model ask(List<String> queries, Catalog catalog) {
    if (keys.get("kind") instanceof String kind
        && !catalog.get(Service.MODEL, kind).call(ModelKind::answersQueries)) {
      throw new InputException(
          "--property asks about a model written as rules, and the kind '"
              + kind
              + "' takes no queries. Remove it.");
    }
    return with(ModelKind.QUERIES, List.copyOf(queries));
  }

  /**
   * A copy with one value changed. The path is written as in {@code levels[1].up} or {@code
   * levels.1.up}. As in an edit of the file, aliases follow their anchor, and an alias that is
   * given a value is one no longer.
   */
  Model with(String path, Object value) {
    List<String> steps = List.of(path.replace("]", "").split("[.\\[]", -1));
    Limit.NESTING.require(steps.size(), "the key '" + path + "'");
    Object tree = replace(keys, steps, value, path);
    List<Alias> kept =
        aliases.stream().filter(alias -> !Alias.isWithin(alias.use(), steps)).toList();
    List<List<String>> changed = new ArrayList<>(List.of(steps));
    for (Alias alias : kept) {
      for (Alias part :
          changed.stream().flatMap(place -> alias.affectedBy(place).stream()).toList()) {
        Object source = find(tree, part.anchor());
        if (source != null) {
          tree = replace(tree, part.use(), source, path);
          changed.add(part.use());
        }
      }
      if (changed.size() > MOST_FOLLOWED) {
        throw new InputException(
            "aliases repeat '" + path + "' in over 10,000 places. Use fewer of them.");
      }
    }
    return new Model(name, copy((Map<?, ?>) tree), kept);
  }

  private static @Nullable Object find(Object tree, List<String> steps) {
    Object node = tree;
    for (String step : steps) {
      if (node instanceof List<?> list && step.matches("\\d{1,9}")) {
        node = Integer.parseInt(step) < list.size() ? list.get(Integer.parseInt(step)) : null;
      } else {
        node = node instanceof Map<?, ?> map ? map.get(step) : null;
      }
    }
    return node;
  }

  private static Object replace(
      @Nullable Object node, List<String> steps, Object value, String path) {
    if (steps.isEmpty()) {
      return value;
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    if (node instanceof List<?> list) {
      if (!step.matches("\\d{1,9}") || Integer.parseInt(step) >= list.size()) {
        throw new InputException(
            "in '"
                + path
                + "', '"
                + step
                + "' is no place in a list of "
                + list.size()
                + ". Count from 0.");
      }
      List<Object> changed = new ArrayList<>(list);
      changed.set(
          Integer.parseInt(step), replace(list.get(Integer.parseInt(step)), rest, value, path));
      return changed;
    }
    if (node != null && !(node instanceof Map)) {
      throw new InputException(
          "in '"
              + path
              + "', what stands before '"
              + step
              + "' is a single value. Shorten the key.");
    }
    Map<String, Object> changed = copy(node == null ? Map.of() : (Map<?, ?>) node);
    changed.put(step, replace(changed.get(step), rest, value, path));
    return changed;
  }
}
