package dev.sojourn.model.rules.syntax;

import java.util.List;

/**
 * An expression whose names are not yet looked up.
 *
 * @param operator what it does
 * @param operands none for a number, a truth value, a name or a label
 * @param value of a number or a truth value
 * @param name of a name or a label
 * @param place where it is written
 */
public record Expression(
    Operator operator, List<Expression> operands, double value, String name, Place place) {
  static Expression of(Operator operator, Place place, Expression... operands) {
    return new Expression(operator, List.of(operands), 0, "", place);
  }

  static Expression number(double value, Place place) {
    return new Expression(Operator.NUMBER, List.of(), value, "", place);
  }

  static Expression truth(boolean value, Place place) {
    return new Expression(Operator.TRUTH, List.of(), value ? 1 : 0, "", place);
  }

  /** Where its first word is; {@link #place} is that of its operator. */
  public Place start() {
    Expression first = this;
    while (first.operands.size() > 1
        && (first.operator.precedence() > 0 || first.operator == Operator.CHOOSE)) {
      first = first.operands.get(0);
    }
    return first.place;
  }
}
