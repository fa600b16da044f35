package dev.sojourn.model.rules.program;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.ModelFile;
import dev.sojourn.model.rules.syntax.ModelFile.Composition;
import dev.sojourn.model.rules.syntax.Name;
import dev.sojourn.model.rules.syntax.Operator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Commands that fire together, one from each part, at the product of their rates.
 *
 * @param name empty for commands that have none, or whose name is hidden
 * @param parts the commands of each module that takes part
 */
record Action(String name, List<List<Rule>> parts) {
  private static final int MOST = 100_000;

  /** How often it happens in a state, counting moves that change nothing. */
  Term rate() {
    return Term.choose(
        Term.join(
            Operator.AND,
            parts.stream()
                .map(
                    part ->
                        Term.join(Operator.OR, part.stream().map(Rule::guard).toList(), Term.ZERO))
                .toList(),
            Term.ONE),
        Term.join(
            Operator.WEIGH,
            parts.stream().map(part -> Term.sum(part.stream().map(Rule::rate).toList())).toList(),
            Term.ONE),
        Term.ZERO);
  }

  /** The actions of all modules, which move together on each name that they share. */
  static List<Action> ofAll(Collection<List<Action>> modules) {
    List<Action> actions = new ArrayList<>();
    Map<String, List<List<Rule>>> named = new LinkedHashMap<>();
    for (List<Action> module : modules) {
      for (Action action : module) {
        if (action.name.isEmpty()) {
          actions.add(action);
        } else {
          named.computeIfAbsent(action.name, first -> new ArrayList<>()).addAll(action.parts);
        }
      }
    }
    named.forEach((name, parts) -> actions.add(new Action(name, parts)));
    return actions;
  }

  /** The actions of a {@code system} block, which must name each module once. */
  static List<Action> ofSystem(Composition system, Map<String, List<Action>> modules) {
    Map<String, List<Action>> unused = new LinkedHashMap<>(modules);
    List<Action> actions = compose(system, unused);
    if (!unused.isEmpty()) {
      throw new InputException(
          "the system block leaves out "
              + String.join(", ", unused.keySet())
              + ". Name each module once.");
    }
    return actions;
  }

  private static List<Action> compose(Composition part, Map<String, List<Action>> unused) {
    if (part instanceof ModelFile.Parallel both) {
      return parallel(compose(both.left(), unused), compose(both.right(), unused), both.actions());
    }
    if (part instanceof ModelFile.Relabelled changed) {
      return compose(changed.part(), unused).stream()
          .map(
              action ->
                  new Action(
                      changed.actions().getOrDefault(action.name, action.name), action.parts))
          .toList();
    }
    Name name = ((ModelFile.Single) part).module();
    List<Action> actions = unused.remove(name.text());
    if (actions == null) {
      throw name.place()
          .error(
              "'"
                  + name.text()
                  + "' is no module, or is named twice. "
                  + Words.suggest(name.text(), unused.keySet()));
    }
    return actions;
  }

  private static List<Action> parallel(
      List<Action> left, List<Action> right, Optional<Set<String>> listed) {
    Set<String> shared =
        left.stream().map(Action::name).collect(Collectors.toCollection(HashSet::new));
    shared.retainAll(right.stream().map(Action::name).collect(Collectors.toSet()));
    shared.remove("");
    Set<String> joint = listed.orElse(shared);
    List<Action> actions = new ArrayList<>();
    Stream.concat(left.stream(), right.stream())
        .filter(action -> !joint.contains(action.name))
        .forEach(actions::add);
    for (Action one : left) {
      for (Action other : joint.contains(one.name) ? right : List.<Action>of()) {
        if (one.name.equals(other.name)) {
          actions.add(
              new Action(
                  one.name, Stream.concat(one.parts.stream(), other.parts.stream()).toList()));
        }
      }
      if (actions.size() > MOST) {
        throw new InputException(
            "the system block is past the limit of 100,000 ways to synchronise.");
      }
    }
    return actions;
  }
}
