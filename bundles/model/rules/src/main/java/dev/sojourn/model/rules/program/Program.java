package dev.sojourn.model.rules.program;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.Expression;
import dev.sojourn.model.rules.syntax.ModelFile;
import dev.sojourn.model.rules.syntax.ModelFile.Definition;
import dev.sojourn.model.rules.syntax.ModelFile.RewardItem;
import dev.sojourn.model.rules.syntax.ModelFile.Type;
import dev.sojourn.model.rules.syntax.Name;
import dev.sojourn.model.rules.syntax.Operator;
import dev.sojourn.model.rules.syntax.QueryText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A model with values for its constants. A state is an array with a number for each variable. */
public final class Program {
  /** A reward for being in a state, and the rate at which its transitions earn more. */
  private record Reward(Term ofState, Term ofTransitions) {
    Term rate() {
      return Term.of(Operator.PLUS, ofState, ofTransitions);
    }
  }

  private final Scope scope;
  private final List<Variable> variables;
  private final int[] start;
  private final List<Action> actions;
  private final Map<String, Term> actionRates = new LinkedHashMap<>();
  private final Map<String, Term> labels = new LinkedHashMap<>();
  private final Map<String, Reward> rewards = new LinkedHashMap<>();

  /** Looks up all names, with the given values for constants. */
  public Program(ModelFile file, Parameters constants) {
    scope = new Scope(file, constants);
    Modules modules = new Modules(file, scope);
    variables = modules.variables();
    start = modules.start(variables);
    actions = modules.actions();
    actions.stream()
        .collect(
            Collectors.groupingBy(
                Action::name,
                LinkedHashMap::new,
                Collectors.mapping(Action::rate, Collectors.toList())))
        .forEach((name, rates) -> actionRates.put(name, Term.sum(rates)));
    for (Definition label : file.labels()) {
      if (labels.put(label.name().text(), scope.condition(label.value(), Map.of())) != null) {
        throw label
            .name()
            .place()
            .error("there are two labels \"" + label.name().text() + "\". Rename one.");
      }
    }
    for (ModelFile.Rewards structure : file.rewards()) {
      String name = structure.name().text();
      if (rewards.put(
              name.isEmpty() ? String.valueOf(rewards.size() + 1) : name, reward(structure, file))
          != null) {
        throw structure.name().place().error("there are two rewards \"" + name + "\". Rename one.");
      }
    }
    scope.addLabel(
        "init",
        Term.join(
            Operator.AND,
            IntStream.range(0, start.length)
                .mapToObj(i -> Term.of(Operator.EQUAL, Term.variable(i), Term.constant(start[i])))
                .toList(),
            Term.ONE));
    scope.addLabel(
        "deadlock",
        Term.of(Operator.EQUAL, Term.sum(List.copyOf(actionRates.values())), Term.ZERO));
    labels.forEach(scope::addLabel);
  }

  private Reward reward(ModelFile.Rewards structure, ModelFile file) {
    List<Term> ofState = new ArrayList<>();
    List<Term> ofTransitions = new ArrayList<>();
    for (RewardItem item : structure.items()) {
      Term guard = scope.condition(item.guard(), Map.of());
      Term value = scope.number(item.value(), Map.of());
      if (item.action().isEmpty()) {
        ofState.add(Term.choose(guard, value, Term.ZERO));
        continue;
      }
      Name action = item.action().orElseThrow();
      if (!action.text().isEmpty()
          && !actionRates.containsKey(action.text())
          && file.system().isEmpty()) {
        throw action
            .place()
            .error(
                "no command has the action '"
                    + action.text()
                    + "'. "
                    + Words.suggest(
                        action.text(),
                        actionRates.keySet().stream().filter(name -> !name.isEmpty()).toList()));
      }
      Term rate = actionRates.getOrDefault(action.text(), Term.ZERO);
      ofTransitions.add(Term.choose(guard, Term.of(Operator.WEIGH, rate, value), Term.ZERO));
    }
    return new Reward(Term.sum(ofState), Term.sum(ofTransitions));
  }

  /** The variables, by slot. */
  public List<Variable> variables() {
    return variables;
  }

  /** The initial state. */
  public int[] start() {
    return start.clone();
  }

  List<Action> actions() {
    return actions;
  }

  /** By the name of each long-run measure, the term whose mean it is. */
  public Map<String, Term> measures() {
    Map<String, Term> measures = new LinkedHashMap<>();
    rewards.forEach((name, reward) -> measures.put("reward." + name, reward.rate()));
    labels.forEach((name, label) -> measures.put("probability." + name, label));
    for (int i = 0; i < variables.size(); i++) {
      measures.put("mean." + variables.get(i).name(), Term.variable(i));
    }
    actionRates.forEach((name, rate) -> measures.put("throughput." + name, rate));
    measures.remove("throughput.");
    return measures;
  }

  /** Looks up the names of a query. */
  public Query query(QueryText text) {
    Term target = scope.condition(text.target(), Map.of());
    Term gain =
        switch (text.form()) {
          case LONG_RUN_PROBABILITY, UNTIL -> target;
          case REWARD_AT -> rewardOf(text).ofState;
          default -> rewardOf(text).rate();
        };
    double from = scope.fixed(text.from(), Map.of(), Type.DOUBLE);
    double until = scope.fixed(text.until(), Map.of(), Type.DOUBLE);
    boolean needsEnd =
        text.form() == QueryText.Form.REWARD_AT || text.form() == QueryText.Form.REWARD_UP_TO;
    if (!(from >= 0 && until >= from && Double.isFinite(needsEnd ? until : from))) {
      throw text.until()
          .start()
          .error(
              "the time runs from "
                  + Words.number(from)
                  + " to "
                  + Words.number(until)
                  + ". Give finite times that are not negative, the earlier one first.");
    }
    return new Query(
        text.form(), scope.condition(text.stay(), Map.of()), target, gain, from, until);
  }

  private Reward rewardOf(QueryText query) {
    Expression choice = query.reward().orElse(null);
    List<String> names = List.copyOf(rewards.keySet());
    int index =
        choice == null
            ? 0
            : choice.operator() == Operator.LABEL
                ? names.indexOf(choice.name())
                : (int) scope.fixed(choice, Map.of(), Type.INT) - 1;
    if (index < 0 || index >= names.size()) {
      String name = choice == null ? "" : choice.name();
      throw query
          .place()
          .error(
              "the model has no such rewards"
                  + (name.isEmpty() ? "" : " as \"" + name + '"')
                  + ". "
                  + Words.suggest(name, names));
    }
    return List.copyOf(rewards.values()).get(index);
  }

  /** Refuses a given value that names no constant. Call it after the last {@link #query}. */
  public void refuseUnusedValues() {
    scope.refuseUnusedValues();
  }

  /** A state as in {@code (n=3, up=true)}. */
  public String describe(int[] state) {
    return IntStream.range(0, state.length)
        .mapToObj(
            i ->
                variables.get(i).name()
                    + "="
                    + (variables.get(i).isBoolean()
                        ? String.valueOf(state[i] != 0)
                        : String.valueOf(state[i])))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** The same fault, with the state in which it arose. */
  public InputException inState(InputException fault, int[] state) {
    return new InputException(fault.getMessage() + " The state is " + describe(state) + ".", fault);
  }

  /** A term's value in a state, which must be finite. */
  public double value(Term term, int[] state) {
    double value;
    try {
      value = term.at(state);
    } catch (InputException fault) {
      throw inState(fault, state);
    }
    if (!Double.isFinite(value)) {
      throw inState(
          new InputException("a reward comes to " + value + ". Guard it against a division by 0."),
          state);
    }
    return value;
  }

  /** A state's values by the names of their variables. */
  public Map<String, Integer> named(int[] state) {
    Map<String, Integer> values = new LinkedHashMap<>();
    variables().forEach(variable -> values.put(variable.name(), state[values.size()]));
    return values;
  }
}
