package dev.sojourn.model.rules.program;

import dev.sojourn.model.rules.syntax.Operator;
import java.util.List;

/**
 * Proves from the guards, rates and updates themselves what the rules do at all high levels. With
 * the other variables fixed and the level written as period · m + remainder, each term is followed
 * as a polynomial in m, and each comparison is settled beyond its last root. For one thread.
 */
public final class HighLevels {
  private static final int LONGEST_PERIOD = 1024;

  /** What the rules are known to do, from the most to the least. */
  public enum Shape {
    /** The same moves, with the same rates and jumps. */
    REPEATING,
    /** The same commands apply, with rates or jumps that depend on the level. */
    VARYING,
    /** A guard or an update depends on the level in a way that cannot be followed. */
    UNKNOWN
  }

  private final Program program;
  private final int level;
  private final int period;
  private int[] state = new int[0];
  private Shape shape = Shape.REPEATING;
  private double from;
  private int degree;
  private int neededFactor = 1;

  /** Takes the slot of the level, and the period in which the rules are expected to repeat. */
  public HighLevels(Program program, int level, int period) {
    this.program = program;
    this.level = level;
    this.period = period;
  }

  /** The least that is known of the states examined so far. */
  public Shape shape() {
    return shape;
  }

  /** The level from which all that was examined has settled. */
  public double settledFrom() {
    return from * period;
  }

  /** The highest degree of the measures examined, or −1 if one is no polynomial. */
  public int degree() {
    return degree;
  }

  /** A longer period if a {@code mod} or a rounding of the level needs one; else the same. */
  public int neededPeriod() {
    return period * neededFactor;
  }

  /** Follows a measure up from a state. */
  public void examine(Term measure, int[] example) {
    state = example;
    Asymptote value = settle(measure);
    degree = degree < 0 || !value.isPolynomial() ? -1 : Math.max(degree, value.degree());
  }

  /** Follows the rules up from a state. */
  public void examine(int[] example) {
    state = example;
    for (Action action : program.actions()) {
      double blockedFrom = Double.POSITIVE_INFINITY;
      for (List<Rule> part : action.parts()) {
        List<Asymptote> guards = part.stream().map(rule -> of(rule.guard())).toList();
        if (guards.stream().allMatch(guard -> guard.is(0))) {
          blockedFrom =
              Math.min(blockedFrom, guards.stream().mapToDouble(Asymptote::from).max().orElse(0));
        }
      }
      if (Double.isFinite(blockedFrom)) {
        from = Math.max(from, blockedFrom);
      } else {
        action.parts().forEach(part -> part.forEach(this::examineRule));
      }
    }
  }

  private void examineRule(Rule rule) {
    Asymptote guard = settle(rule.guard());
    if (guard.is(0)) {
      return;
    }
    lowerUnless(guard.isConstant(), Shape.UNKNOWN);
    for (Rule.Update update : rule.updates()) {
      Asymptote rate = settle(update.rate());
      lowerUnless(rate.isConstant(), Shape.VARYING);
      if (rate.isPolynomial()) {
        from = Math.max(from, rate.keepsSignFrom());
      }
      if (!rate.is(0)) {
        update.assignments().forEach(this::examineAssignment);
      }
    }
  }

  private void examineAssignment(Rule.Assignment assignment) {
    Asymptote value = settle(assignment.value());
    if (assignment.slot() != level || !value.isPolynomial()) {
      lowerUnless(value.isConstant(), Shape.UNKNOWN);
      return;
    }
    Asymptote jump = value.plus(-1, of(Term.variable(level)));
    lowerUnless(jump.isConstant(), Shape.VARYING);
    from = Math.max(from, jump.keepsSignFrom());
  }

  private void lowerUnless(boolean fine, Shape atBest) {
    shape = fine || shape.compareTo(atBest) > 0 ? shape : atBest;
  }

  private Asymptote settle(Term term) {
    Asymptote value = of(term);
    from = Math.max(from, value.from());
    return value;
  }

  private Asymptote of(Term term) {
    Operator operator = term.operator();
    if (operator == Operator.NAME && term.slot() == level) {
      return Asymptote.polynomial(0, Math.floorMod(state[level], period), period);
    }
    if (operator == Operator.NAME || operator == Operator.NUMBER) {
      return Asymptote.constant(term.at(state), 0);
    }
    Asymptote a = of(term.first());
    if (operator == Operator.CHOOSE) {
      return a.isConstant()
          ? of(a.is(0) ? term.third() : term.second()).notBefore(a.from())
          : Asymptote.other(a.from());
    }
    Asymptote b = of(term.second());
    return switch (operator) {
      case AND, WEIGH, TIMES -> absorbing(0, operator, a, b);
      case OR -> absorbing(1, operator, a, b);
      case IMPLIES ->
          absorbing(1, Operator.OR, combine(Operator.NOT, a, Asymptote.constant(0, 0)), b);
      default -> combine(operator, a, b);
    };
  }

  /** For an operator whose result one side can settle, whatever the other does. */
  private Asymptote absorbing(double value, Operator operator, Asymptote a, Asymptote b) {
    if (a.is(value) && !(b.is(value) && b.from() < a.from())) {
      return a;
    }
    return b.is(value) ? b : combine(operator, a, b);
  }

  private Asymptote combine(Operator operator, Asymptote a, Asymptote b) {
    double both = Math.max(a.from(), b.from());
    if (!a.isPolynomial() || !b.isPolynomial()) {
      return Asymptote.other(both);
    }
    if (a.isConstant() && b.isConstant()) {
      return Asymptote.constant(operator.apply(a.leading(), b.leading()), both);
    }
    Asymptote gap = a.plus(-1, b);
    if (!gap.isPolynomial()) {
      return gap;
    }
    if (operator.compares()) {
      return Asymptote.constant(operator.apply(gap.leading(), 0), gap.keepsSignFrom());
    }
    Asymptote result =
        switch (operator) {
          case PLUS -> a.plus(1, b);
          case MINUS -> gap;
          case NEGATE -> a.over(-1);
          case TIMES, WEIGH -> a.times(b);
          case DIVIDE -> b.isConstant() ? a.over(b.leading()) : Asymptote.other(0);
          case MIN -> (gap.leading() < 0 ? a : b).notBefore(gap.keepsSignFrom());
          case MAX -> (gap.leading() > 0 ? a : b).notBefore(gap.keepsSignFrom());
          case POWER -> power(a, b);
          case FLOOR, CEIL, ROUND ->
              growsByWholeSteps(a)
                  ? a.withConstant(operator.apply(a.coefficient(0), 0))
                  : Asymptote.other(0);
          case MOD ->
              b.isConstant() && growsByWholeSteps(a.over(b.leading()))
                  ? Asymptote.constant(operator.apply(a.coefficient(0), b.leading()), 0)
                  : Asymptote.other(0);
          default -> Asymptote.other(0);
        };
    return result.notBefore(both);
  }

  private static Asymptote power(Asymptote base, Asymptote exponent) {
    Asymptote product = Asymptote.constant(1, 0);
    for (int k = 0; k <= Asymptote.HIGHEST_DEGREE; k++) {
      if (exponent.is(k)) {
        return product;
      }
      product = product.times(base);
    }
    return Asymptote.other(0);
  }

  /** If not, it notes a longer period in which it would. */
  private boolean growsByWholeSteps(Asymptote value) {
    for (int factor = 1;
        value.isPolynomial() && neededPeriod() * factor <= LONGEST_PERIOD;
        factor++) {
      double stretch = (double) neededFactor * factor;
      if (value.coefficients().stream()
          .skip(1)
          .allMatch(each -> each * stretch == Math.rint(each * stretch))) {
        neededFactor *= factor;
        return neededFactor == 1;
      }
    }
    return false;
  }
}
