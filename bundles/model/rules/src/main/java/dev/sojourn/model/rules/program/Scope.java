package dev.sojourn.model.rules.program;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.Expression;
import dev.sojourn.model.rules.syntax.ModelFile;
import dev.sojourn.model.rules.syntax.ModelFile.Constant;
import dev.sojourn.model.rules.syntax.ModelFile.Definition;
import dev.sojourn.model.rules.syntax.ModelFile.Type;
import dev.sojourn.model.rules.syntax.Name;
import dev.sojourn.model.rules.syntax.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Looks up names, in any order of declaration, and keeps numbers and truth values apart. */
final class Scope {
  private static final int DEEPEST = 600;
  private static final int LARGEST_TERM = 200_000;
  private static final int MOST_SUGGESTED = 30;

  /** Renaming multiplies a text, so the limit on its length does not bound the work. */
  private static final int MOST_NODES = 10_000_000;

  private record Typed(Term term, boolean isTruth) {}

  private final Parameters given;
  private final Set<String> declared = new LinkedHashSet<>();
  private final Map<String, Constant> constants = new LinkedHashMap<>();
  private final Map<String, Definition> formulas = new HashMap<>();
  private final Map<String, Typed> known = new HashMap<>();
  private final Map<String, Term> labels = new LinkedHashMap<>();
  private final Map<Map<String, String>, Map<String, Typed>> expansions = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private int depth;
  private int nodes;

  /** Takes the user's values, which replace those of the file. */
  Scope(ModelFile file, Parameters given) {
    this.given = given;
    for (Constant constant : file.constants()) {
      constants.put(declare(constant.name()), constant);
    }
    for (Definition formula : file.formulas()) {
      formulas.put(declare(formula.name()), formula);
    }
  }

  private String declare(Name name) {
    if (!declared.add(name.text())) {
      throw name.place().error("the name '" + name.text() + "' is declared twice. Rename one.");
    }
    return name.text();
  }

  void addVariable(Name name, int slot, boolean isBoolean) {
    known.put(declare(name), new Typed(Term.variable(slot), isBoolean));
  }

  void addLabel(String name, Term condition) {
    labels.put(name, condition);
  }

  Term number(Expression expression, Map<String, String> renaming) {
    return typed(expression, renaming, false);
  }

  Term condition(Expression expression, Map<String, String> renaming) {
    return typed(expression, renaming, true);
  }

  Term typed(Expression expression, Map<String, String> renaming, boolean truth) {
    Typed found = bind(expression, renaming);
    if (found.isTruth != truth) {
      throw expression
          .start()
          .error(
              truth
                  ? "this is a number, where a condition is needed. Compare it, as in x > 0."
                  : "this is true or false, where a number is needed. Write (condition ? 1 : 0).");
    }
    return found.term;
  }

  /** The value of what may read no variable. */
  double fixed(Expression expression, Map<String, String> renaming, Type type) {
    Term term = typed(expression, renaming, type == Type.BOOL);
    if (!term.isConstant()) {
      throw expression
          .start()
          .error("this must have one value in all states. Write it with constants alone.");
    }
    double value = term.at(new int[0]);
    if (type == Type.INT && !(value == Math.rint(value) && Math.abs(value) <= Integer.MAX_VALUE)) {
      throw expression
          .start()
          .error(
              "this is "
                  + Words.number(value)
                  + ", where a 32-bit whole number is needed. Use floor( ), or declare a constant"
                  + " as double.");
    }
    return value;
  }

  private Typed bind(Expression expression, Map<String, String> renaming) {
    if (++depth > DEEPEST || ++nodes > MOST_NODES) {
      throw tooLarge(expression);
    }
    Typed bound =
        switch (expression.operator()) {
          case NUMBER, TRUTH ->
              new Typed(Term.constant(expression.value()), expression.operator() == Operator.TRUTH);
          case NAME -> named(expression, renaming);
          case LABEL -> new Typed(label(expression), true);
          case CHOOSE -> choice(expression.operands(), renaming);
          default -> operation(expression, renaming);
        };
    depth--;
    if (bound.term.size() > LARGEST_TERM || bound.term.depth() > DEEPEST) {
      throw tooLarge(expression);
    }
    return bound;
  }

  private static InputException tooLarge(Expression expression) {
    return expression
        .place()
        .error(
            "with its formulas written out, this is past the limit of "
                + DEEPEST
                + " levels of nesting, 200,000 terms in an expression or 10 million in a model."
                + " Simplify it.");
  }

  private Typed choice(List<Expression> operands, Map<String, String> renaming) {
    Term condition = condition(operands.get(0), renaming);
    Typed yes = bind(operands.get(1), renaming);
    return new Typed(
        Term.choose(condition, yes.term, typed(operands.get(2), renaming, yes.isTruth)),
        yes.isTruth);
  }

  private Typed operation(Expression expression, Map<String, String> renaming) {
    Operator operator = expression.operator();
    List<Term> terms = new ArrayList<>();
    boolean truths = operator.takesTruths();
    if (operator == Operator.EQUAL || operator == Operator.UNEQUAL) {
      Typed left = bind(expression.operands().get(0), renaming);
      truths = left.isTruth;
      terms.add(left.term);
    }
    while (terms.size() < expression.operands().size()) {
      terms.add(typed(expression.operands().get(terms.size()), renaming, truths));
    }
    Term term =
        terms.size() > 2 || operator == Operator.MIN || operator == Operator.MAX
            ? Term.join(operator, terms, Term.ZERO)
            : Term.of(
                operator,
                expression.place(),
                terms.get(0),
                terms.size() > 1 ? terms.get(1) : Term.ZERO);
    return new Typed(term, operator.takesTruths() || operator.compares());
  }

  private Term label(Expression use) {
    Term label = labels.get(use.name());
    if (label == null) {
      throw use.place()
          .error(
              use.place().query().isEmpty()
                  ? "a label in quotes may stand only in a property. Use a formula."
                  : "there is no label \""
                      + use.name()
                      + "\". "
                      + Words.suggest(use.name(), labels.keySet()));
    }
    return label;
  }

  /** Formulas are written out before a module is renamed, so the renaming reaches into them. */
  private Typed named(Expression use, Map<String, String> renaming) {
    if (formulas.containsKey(use.name())) {
      return expanded(formulas.get(use.name()), renaming);
    }
    String name = renaming.getOrDefault(use.name(), use.name());
    if (formulas.containsKey(name)) {
      return expanded(formulas.get(name), Map.of());
    }
    if (!known.containsKey(name) && constants.containsKey(name)) {
      known.put(name, constant(constants.get(name)));
    }
    Typed found = known.get(name);
    if (found != null) {
      return found;
    }
    boolean inQuery = !use.place().query().isEmpty();
    if (inQuery && given.has(name)) {
      return new Typed(Term.constant(given.number(name)), false);
    }

    throw use.place()
        .error(
            "the name '"
                + name
                + "' is unknown. "
                + (declared.size() > MOST_SUGGESTED
                    ? Words.didYouMean(name, declared) + "Declare it."
                    : Words.suggest(name, declared))
                + (inQuery ? " A constant of the property takes --const " + name + "=VALUE." : ""));
  }

  private Typed expanded(Definition formula, Map<String, String> renaming) {
    Map<String, Typed> done = expansions.computeIfAbsent(renaming, first -> new HashMap<>());
    Typed found = done.get(formula.name().text());
    if (found == null) {
      String key = renaming.isEmpty() ? formula.name().text() : formula.name().text() + "'";
      enter(key, formula.name());
      found = bind(formula.value(), renaming);
      open.remove(key);
      done.put(formula.name().text(), found);
    }
    return found;
  }

  private void enter(String key, Name name) {
    if (!open.add(key)) {
      throw name.place()
          .error("'" + name.text() + "' is defined by way of itself. Break the circle.");
    }
  }

  private Typed constant(Constant constant) {
    String name = constant.name().text();
    enter(name, constant.name());
    double value =
        given.has(name)
            ? givenValue(name, constant.type())
            : fixed(
                constant.value().orElseThrow(() -> missing(constant)), Map.of(), constant.type());
    open.remove(name);
    return new Typed(Term.constant(value), constant.type() == Type.BOOL);
  }

  private double givenValue(String name, Type type) {
    return switch (type) {
      case BOOL -> given.choice(name, "false", "true").equals("true") ? 1 : 0;
      case INT -> given.integer(name, -Integer.MAX_VALUE, Integer.MAX_VALUE);
      case DOUBLE -> given.number(name);
    };
  }

  private InputException missing(Constant needed) {
    String all =
        constants.values().stream()
            .filter(each -> each.value().isEmpty() && !given.has(each.name().text()))
            .map(each -> each.name().text() + "=VALUE")
            .collect(Collectors.joining(","));
    return needed
        .name()
        .place()
        .error(
            "the constant '" + needed.name().text() + "' has no value. Add --const " + all + ".");
  }

  /** Refuses a value that names no constant, once all that may use one has been read. */
  void refuseUnusedValues() {
    for (String key : given.unread()) {
      if (!constants.containsKey(key)) {
        throw given.error(
            key,
            "is no constant of the model or its properties. "
                + Words.suggest(key, constants.keySet()));
      }
    }
  }
}
