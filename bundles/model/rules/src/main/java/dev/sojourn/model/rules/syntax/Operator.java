package dev.sojourn.model.rules.syntax;

/** What a node of an expression does. A truth value is the number 0 or 1. */
public enum Operator {
  NUMBER("", 0),
  TRUTH("", 0),
  NAME("", 0),
  LABEL("", 0),
  CHOOSE("?", 0),
  IMPLIES("=>", 1),
  IFF("<=>", 2),
  OR("|", 3),
  AND("&", 4),
  NOT("!", 5),
  EQUAL("=", 6),
  UNEQUAL("!=", 6),
  LESS("<", 7),
  AT_MOST("<=", 7),
  AT_LEAST(">=", 7),
  GREATER(">", 7),
  PLUS("+", 8),
  MINUS("-", 8),
  TIMES("*", 9),
  DIVIDE("/", 9),
  POWER("^", 10),
  NEGATE("-", 11),
  MIN("min", 0),
  MAX("max", 0),
  FLOOR("floor", 0),
  CEIL("ceil", 0),
  ROUND("round", 0),
  MOD("mod", 0),
  LOG("log", 0),
  /** A product that is 0 if either side is, even where the other has no value. */
  WEIGH("*", 0);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  /** As it is written. */
  public String symbol() {
    return symbol;
  }

  /** The higher binds tighter; 0 for what stands neither before nor between its operands. */
  int precedence() {
    return precedence;
  }

  /** Whether its operands are truth values. */
  public boolean takesTruths() {
    return precedence >= IMPLIES.precedence && precedence <= NOT.precedence;
  }

  /** Whether it compares its operands. */
  public boolean compares() {
    return precedence == EQUAL.precedence || precedence == LESS.precedence;
  }

  /** Its value, for an operator of one or two operands. One of one ignores {@code b}. */
  public double apply(double a, double b) {
    return switch (this) {
      case IMPLIES -> a == 0 || b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case NOT -> a == 0 ? 1 : 0;
      case EQUAL, IFF -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case WEIGH -> a == 0 || b == 0 ? 0 : a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case NEGATE -> -a;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Math.floor(a + 0.5);
      case MOD ->
          b >= 1 && a == Math.rint(a) && b == Math.rint(b)
              ? (double) Math.floorMod((long) a, (long) b)
              : Double.NaN;
      case LOG -> Math.log(a) / Math.log(b);
      case NUMBER, TRUTH, NAME, LABEL, CHOOSE -> throw new IllegalStateException(name());
    };
  }
}
