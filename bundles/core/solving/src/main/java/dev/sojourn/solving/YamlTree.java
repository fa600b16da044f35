package dev.sojourn.solving;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds a tree from the parser's events, which lets it refuse depth and aliases before they cost
 * anything. Scalars stay text until a key is read as a number.
 */
final class YamlTree {
  private final Iterator<Event> events;
  private final Map<String, Object> anchors = new HashMap<>();
  private final Map<String, List<String>> anchorPlaces = new HashMap<>();
  private final List<String> place = new ArrayList<>();
  private final List<Alias> uses;
  private int aliases;

  private YamlTree(String text, List<Alias> uses) {
    this.uses = uses;
    events =
        new Parse(LoadSettings.builder().setCodePointLimit(Limit.MODEL_BYTES.most()).build())
            .parseString(text)
            .iterator();
  }

  /** Adds each alias to the list, in the order written. */
  static Object parse(String text, List<Alias> aliases) {
    try {
      return new YamlTree(text.replace('\u00a0', ' ').replace("\u001a", ""), aliases).document();
    } catch (MarkedYamlEngineException e) {
      String place =
          e.getProblemMark()
              .map(mark -> "line " + (mark.getLine() + 1) + ", column " + (mark.getColumn() + 1))
              .orElse("it");
      throw new InputException(
          place
              + " is not valid YAML or JSON: "
              + e.getProblem()
              + ". Check brackets and quotes, and indent with spaces.",
          e);
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          "it is not YAML or JSON text. Give a model file; for a log, use plan or inspect.", e);
    }
  }

  private Object document() {
    Object root = "";
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent) {
        Object next = node(event, 1);
        if (!root.equals("") && !next.equals("")) {
          throw new InputException(
              line(event) + " starts a second document. Give each model its own file.");
        }
        root = next.equals("") ? root : next;
      }
    }
    return root;
  }

  private static String line(Event event) {
    return "line " + event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }

  private Object node(Event event, int depth) {
    Limit.NESTING.require(depth, line(event));
    if (event instanceof AliasEvent alias) {
      Object target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw new InputException(
            line(event)
                + " refers to '*"
                + alias.getAlias()
                + "', which is not defined above it. Mark its value with '&"
                + alias.getAlias()
                + "'.");
      }
      Limit.ALIASES.require(target instanceof String ? 0 : ++aliases, line(event));
      uses.add(new Alias(requireNonNull(anchorPlaces.get(alias.getAlias().getValue())), place));
      return target;
    }
    Object value =
        event instanceof ScalarEvent scalar
            ? scalar.getValue()
            : event.getEventId() == Event.ID.SequenceStart ? list(depth) : map(depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor -> {
              anchors.put(anchor.getValue(), value);
              anchorPlaces.put(anchor.getValue(), List.copyOf(place));
            });
    return value;
  }

  private Object child(String step, Event event, int depth) {
    place.add(step);
    Object value = node(event, depth + 1);
    place.remove(place.size() - 1);
    return value;
  }

  private List<Object> list(int depth) {
    List<Object> list = new ArrayList<>();
    for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
      list.add(child(String.valueOf(list.size()), event, depth));
    }
    return list;
  }

  private Map<String, Object> map(int depth) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
      if (!(node(event, depth + 1) instanceof String key)) {
        throw new InputException(
            line(event) + " has a list or a map for a key. Write 'key: value'.");
      }
      if (map.put(key.strip(), child(key.strip(), events.next(), depth)) != null) {
        throw new InputException(line(event) + " repeats the key '" + key + "'. Keep one.");
      }
    }
    if (map.get("<<") instanceof Map<?, ?> merged) {
      map.remove("<<");
      List<String> mergeKey = Alias.joined(place, List.of("<<"));
      Optional<Alias> source = uses.stream().filter(use -> use.use().equals(mergeKey)).findFirst();
      uses.removeIf(use -> Alias.isWithin(use.use(), mergeKey));
      merged.forEach(
          (key, value) -> {
            List<String> step = List.of(String.valueOf(key));
            if (map.putIfAbsent(step.get(0), value) == null) {
              source.ifPresent(
                  whole ->
                      uses.add(
                          new Alias(
                              Alias.joined(whole.anchor(), step), Alias.joined(place, step))));
            }
          });
    }
    return map;
  }
}
