package dev.sojourn.model.rules.program;

import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.Operator;
import dev.sojourn.model.rules.syntax.Place;
import java.util.List;

/** An expression over the variables of a state, with constants and formulas put in. Immutable. */
public final class Term {
  /** The number 0, and false. */
  public static final Term ZERO = constant(0);

  /** The number 1, and true. */
  public static final Term ONE = constant(1);

  private final Operator operator;
  private final double value;
  private final int slot;
  private final Term first;
  private final Term second;
  private final Term third;
  private final Place place;
  private final double size;
  private final int depth;

  private Term(Operator operator, double value, int slot, Place place, Term... operands) {
    this.operator = operator;
    this.value = value;
    this.slot = slot;
    this.place = place;
    first = operands.length > 0 ? operands[0] : this;
    second = operands.length > 1 ? operands[1] : this;
    third = operands.length > 2 ? operands[2] : this;
    double nodes = 1;
    int deepest = 0;
    for (Term operand : operands) {
      nodes += operand.size;
      deepest = Math.max(deepest, operand.depth);
    }
    size = nodes;
    depth = deepest + 1;
  }

  /** A number, or a truth value as 0 or 1. */
  public static Term constant(double value) {
    return new Term(Operator.NUMBER, value, 0, Place.NOWHERE);
  }

  /** The variable in this slot of the state. */
  public static Term variable(int slot) {
    return new Term(Operator.NAME, 0, slot, Place.NOWHERE);
  }

  /** An operator of two operands, or of one with {@link #ZERO} as the second. */
  static Term of(Operator operator, Place place, Term first, Term second) {
    if (first.isConstant() && second.isConstant()) {
      double folded = operator.apply(first.value, second.value);
      // A faulty mod is reported only if a state comes to need it.
      if (operator != Operator.MOD || !Double.isNaN(folded)) {
        return constant(folded);
      }
    }
    return new Term(operator, 0, 0, place, first, second);
  }

  static Term of(Operator operator, Term first, Term second) {
    return of(operator, Place.NOWHERE, first, second);
  }

  static Term choose(Term condition, Term yes, Term no) {
    return condition.isConstant()
        ? (condition.value != 0 ? yes : no)
        : new Term(Operator.CHOOSE, 0, 0, Place.NOWHERE, condition, yes, no);
  }

  /** Joins terms by an associative operator, in a shallow tree. */
  static Term join(Operator operator, List<Term> terms, Term ifNone) {
    if (terms.size() < 2) {
      return terms.isEmpty() ? ifNone : terms.get(0);
    }
    int half = (terms.size() + 1) / 2;
    return of(
        operator,
        join(operator, terms.subList(0, half), ifNone),
        join(operator, terms.subList(half, terms.size()), ifNone));
  }

  static Term sum(List<Term> terms) {
    return join(Operator.PLUS, terms, ZERO);
  }

  /** The value in a state. */
  public double at(int[] state) {
    if (operator == Operator.NAME) {
      return state[slot];
    }
    return operator == Operator.NUMBER ? value : compute(state);
  }

  /** Whether a condition holds in a state. */
  public boolean holds(int[] state) {
    return at(state) != 0;
  }

  private double compute(int[] state) {
    double left = first.at(state);
    return switch (operator) {
      case EQUAL -> left == second.at(state) ? 1 : 0;
      case AND -> left == 0 ? 0 : second.at(state);
      case OR -> left != 0 ? 1 : second.at(state);
      case IMPLIES -> left == 0 ? 1 : second.at(state);
      case CHOOSE -> (left != 0 ? second : third).at(state);
      case WEIGH -> left == 0 ? 0 : operator.apply(left, second.at(state));
      case MOD -> modulo(left, second.at(state));
      default -> operator.apply(left, second.at(state));
    };
  }

  private double modulo(double number, double divisor) {
    double remainder = operator.apply(number, divisor);
    if (Double.isNaN(remainder)) {
      throw place.error(
          "mod("
              + Words.number(number)
              + ", "
              + Words.number(divisor)
              + ") has no value. Give it whole numbers, the second above 0.");
    }
    return remainder;
  }

  /** Whether it reads no variable. */
  public boolean isConstant() {
    return operator == Operator.NUMBER;
  }

  Operator operator() {
    return operator;
  }

  int slot() {
    return slot;
  }

  Term first() {
    return first;
  }

  Term second() {
    return second;
  }

  Term third() {
    return third;
  }

  /** Its nodes, with a formula counted each time that it is used. */
  double size() {
    return size;
  }

  int depth() {
    return depth;
  }
}
