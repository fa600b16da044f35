package dev.sojourn.model.rules.program;

import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.Expression;
import dev.sojourn.model.rules.syntax.ModelFile;
import dev.sojourn.model.rules.syntax.ModelFile.CommandText;
import dev.sojourn.model.rules.syntax.ModelFile.Declaration;
import dev.sojourn.model.rules.syntax.ModelFile.Definition;
import dev.sojourn.model.rules.syntax.ModelFile.ModuleText;
import dev.sojourn.model.rules.syntax.ModelFile.Type;
import dev.sojourn.model.rules.syntax.ModelFile.UpdateText;
import dev.sojourn.model.rules.syntax.Name;
import dev.sojourn.model.rules.syntax.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables and commands of a model's modules, with the renamed ones written out. */
final class Modules {
  private static final int MOST_MODULES = 500;
  private static final int MOST_VARIABLES = 2000;

  private record Instance(String name, ModuleText text, Map<String, String> renaming) {}

  /** A global's owner is empty. */
  private record Slot(Declaration text, String name, String owner, Map<String, String> renaming) {}

  private final ModelFile file;
  private final Scope scope;
  private final List<Instance> instances = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final Map<String, Integer> slotsByName = new LinkedHashMap<>();

  Modules(ModelFile file, Scope scope) {
    this.file = file;
    this.scope = scope;
    Map<String, ModuleText> byName = new LinkedHashMap<>();
    for (ModuleText module : file.modules()) {
      if (byName.put(module.name().text(), module) != null) {
        throw module
            .name()
            .place()
            .error("there are two modules '" + module.name().text() + "'. Rename one.");
      }
      if (byName.size() > MOST_MODULES) {
        throw module
            .name()
            .place()
            .error("this is past the limit of " + MOST_MODULES + " modules.");
      }
    }
    file.globals()
        .forEach(
            global ->
                add(new Slot(global, global.name().text(), "", Map.of()), global.name().place()));
    for (ModuleText module : file.modules()) {
      Instance instance = instance(module, byName);
      instances.add(instance);
      for (Declaration variable : instance.text.variables()) {
        String name = variable.name().text();
        if (module.base().isPresent() && !instance.renaming.containsKey(name)) {
          throw module
              .name()
              .place()
              .error("the copy must rename the variable '" + name + "'. Add it to the brackets.");
        }
        add(
            new Slot(
                variable,
                instance.renaming.getOrDefault(name, name),
                instance.name,
                instance.renaming),
            (module.base().isPresent() ? module.name() : variable.name()).place());
      }
    }
  }

  private static Instance instance(ModuleText module, Map<String, ModuleText> byName) {
    ModuleText text = module;
    Map<String, String> renaming = Map.of();
    for (int steps = 0; text.base().isPresent(); steps++) {
      Map<String, String> later = renaming;
      Map<String, String> both = new HashMap<>(later);
      text.renaming().forEach((from, to) -> both.put(from, later.getOrDefault(to, to)));
      renaming = both;
      Name base = text.base().orElseThrow();
      ModuleText next = byName.get(base.text());
      if (next == null || steps > byName.size()) {
        throw base.place()
            .error(
                "there is no written module '"
                    + base.text()
                    + "' to copy. "
                    + Words.suggest(base.text(), byName.keySet()));
      }
      text = next;
    }
    return new Instance(module.name().text(), text, renaming);
  }

  private void add(Slot slot, Place place) {
    if (slots.size() == MOST_VARIABLES) {
      throw place.error("this is past the limit of " + MOST_VARIABLES + " variables.");
    }
    scope.addVariable(new Name(slot.name, place), slots.size(), slot.text.type() == Type.BOOL);
    slotsByName.put(slot.name, slots.size());
    slots.add(slot);
  }

  List<Variable> variables() {
    return slots.stream().map(this::variable).toList();
  }

  private Variable variable(Slot slot) {
    List<Expression> range = slot.text.range();
    if (range.isEmpty()) {
      return slot.text.type() == Type.BOOL
          ? new Variable(slot.name, 0, 1, true)
          : new Variable(slot.name, Integer.MIN_VALUE, Integer.MAX_VALUE, false);
    }
    Variable variable =
        new Variable(
            slot.name,
            (int) scope.fixed(range.get(0), slot.renaming, Type.INT),
            (int) scope.fixed(range.get(1), slot.renaming, Type.INT),
            false);
    if (variable.low() > variable.high()) {
      throw range
          .get(0)
          .start()
          .error(
              "the range "
                  + variable.range()
                  + " of "
                  + slot.name
                  + " is empty. Put its lowest value first.");
    }
    return variable;
  }

  /** A variable with no {@code init} starts at its lowest value, or at 0 if it has no range. */
  int[] start(List<Variable> variables) {
    int[] state = new int[slots.size()];
    for (int i = 0; i < state.length; i++) {
      Slot slot = slots.get(i);
      Variable variable = variables.get(i);
      state[i] = variable.hasNoRange() ? 0 : variable.low();
      if (slot.text.initial().isPresent()) {
        Expression initial = slot.text.initial().orElseThrow();
        state[i] = (int) scope.fixed(initial, slot.renaming, slot.text.type());
        if (file.start().isPresent() || !variable.admits(state[i])) {
          throw initial
              .start()
              .error(
                  file.start().isPresent()
                      ? "a model with an init block gives no variable an init of its own. Remove"
                          + " one."
                      : slot.name
                          + " starts at "
                          + state[i]
                          + ", outside its range "
                          + variable.range()
                          + ".");
        }
      }
    }
    return file.start()
        .map(
            block ->
                InitBlock.onlyState(scope.condition(block, Map.of()), variables, block.start()))
        .orElse(state);
  }

  List<Action> actions() {
    Map<String, List<Action>> byModule = new LinkedHashMap<>();
    for (Instance module : instances) {
      Map<String, List<Rule>> rules = new LinkedHashMap<>();
      for (CommandText command : module.text.commands()) {
        rules
            .computeIfAbsent(
                module.renaming.getOrDefault(command.action(), command.action()),
                first -> new ArrayList<>())
            .add(
                new Rule(
                    scope.condition(command.guard(), module.renaming),
                    command.updates().stream().map(update -> update(update, module)).toList()));
      }
      byModule.put(
          module.name,
          rules.entrySet().stream()
              .map(each -> new Action(each.getKey(), List.of(each.getValue())))
              .toList());
    }
    return file.system()
        .map(system -> Action.ofSystem(system, byModule))
        .orElseGet(() -> Action.ofAll(byModule.values()));
  }

  private Rule.Update update(UpdateText update, Instance module) {
    Term rate = scope.number(update.rate(), module.renaming);
    Map<Integer, Rule.Assignment> assignments = new LinkedHashMap<>();
    for (Definition assignment : update.assignments()) {
      String name =
          module.renaming.getOrDefault(assignment.name().text(), assignment.name().text());
      Place place = assignment.name().place();
      Integer number = slotsByName.get(name);
      if (number == null) {
        throw place.error(
            "the variable '" + name + "' is unknown. " + Words.suggest(name, slotsByName.keySet()));
      }
      Slot slot = slots.get(number);
      if (!slot.owner.isEmpty() && !slot.owner.equals(module.name)) {
        throw place.error(
            "module "
                + module.name
                + " cannot change "
                + name
                + ", which belongs to "
                + slot.owner
                + ". Make it global, or synchronise the two on an action.");
      }
      Term value = scope.typed(assignment.value(), module.renaming, slot.text.type() == Type.BOOL);
      if (assignments.put(number, new Rule.Assignment(number, value, place)) != null) {
        throw place.error("this update sets " + name + " twice. Keep one.");
      }
    }
    return new Rule.Update(rate, List.copyOf(assignments.values()), update.rate().start());
  }
}
