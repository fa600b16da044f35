package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.Tokens.Kind;
import dev.sojourn.model.rules.syntax.Tokens.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads expressions by precedence climbing. All operators but {@code ?:} group to the left. */
final class ExpressionParser {
  /** Brackets, signs and conditions within one another. */
  static final int DEEPEST = 300;

  private static final Map<String, Operator> INFIX =
      Stream.of(Operator.values())
          .filter(each -> each.precedence() > 0 && each != Operator.NOT && each != Operator.NEGATE)
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, each -> each));
  private static final Map<String, Operator> FUNCTIONS =
      Map.of(
          "min",
          Operator.MIN,
          "max",
          Operator.MAX,
          "floor",
          Operator.FLOOR,
          "ceil",
          Operator.CEIL,
          "round",
          Operator.ROUND,
          "pow",
          Operator.POWER,
          "mod",
          Operator.MOD,
          "log",
          Operator.LOG);

  private final Tokens tokens;
  private int depth;

  /** In {@code F<=T (x>1)}, the bracket starts the target and no call. */
  private boolean bracketMayFollow;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  Expression expression() {
    descend();
    Expression condition = binding(1);
    Place place = tokens.peek().place();
    if (tokens.take("?")) {
      Expression yes = expression();
      tokens.expect(":");
      condition = Expression.of(Operator.CHOOSE, place, condition, yes, expression());
    }
    depth--;
    return condition;
  }

  /** A time in a query, which ends where arithmetic does. */
  Expression time() {
    bracketMayFollow = true;
    Expression time = binding(Operator.PLUS.precedence());
    bracketMayFollow = false;
    return time;
  }

  private void descend() {
    if (++depth > DEEPEST) {
      throw tokens
          .peek()
          .place()
          .error(
              "this is past the limit of "
                  + DEEPEST
                  + " levels of nesting. Write it with fewer brackets.");
    }
  }

  private @Nullable Operator infix() {
    return tokens.peek().kind() == Kind.SIGN ? INFIX.get(tokens.peek().text()) : null;
  }

  private Expression binding(int loosest) {
    Expression left = prefixed();
    for (Operator next = infix(); next != null && next.precedence() >= loosest; next = infix()) {
      Place place = tokens.peek().place();
      List<Expression> operands = new ArrayList<>(List.of(left));
      // A long run of these stays flat, so that it counts as no nesting.
      boolean runs = next == Operator.AND || next == Operator.OR || next == Operator.PLUS;
      do {
        tokens.next();
        operands.add(binding(next.precedence() + 1));
      } while (runs && infix() == next);
      left = new Expression(next, operands, 0, "", place);
    }
    return left;
  }

  private Expression prefixed() {
    Token token = tokens.peek();
    if (!token.is("!") && !token.is("-")) {
      return atom();
    }
    Operator operator = tokens.next().is("!") ? Operator.NOT : Operator.NEGATE;
    descend();
    Expression operand = binding(operator.precedence());
    depth--;
    return Expression.of(operator, token.place(), operand);
  }

  private Expression atom() {
    Token token = tokens.peek();
    if (tokens.take("(")) {
      Expression inner = expression();
      tokens.expect(")");
      return inner;
    }
    if (token.is("true") || token.is("false")) {
      return Expression.truth(tokens.next().is("true"), token.place());
    }
    if (token.kind() == Kind.NUMBER) {
      return Expression.number(Double.parseDouble(tokens.next().text()), token.place());
    }
    if (token.kind() == Kind.QUOTED) {
      return new Expression(Operator.LABEL, List.of(), 0, tokens.next().text(), token.place());
    }
    if (!token.isName()) {
      throw tokens.expected("a number, a name or '('");
    }
    tokens.next();
    if (token.is("func") && tokens.take("(")) {
      Name function = tokens.name("a function");
      tokens.expect(",");
      return call(function);
    }
    if ((!bracketMayFollow || FUNCTIONS.containsKey(token.text()))
        && !token.is("U")
        && tokens.take("(")) {
      return call(new Name(token.text(), token.place()));
    }
    return new Expression(Operator.NAME, List.of(), 0, token.text(), token.place());
  }

  private Expression call(Name function) {
    Operator operator = FUNCTIONS.get(function.text());
    if (operator == null) {
      throw function
          .place()
          .error(
              "there is no function '"
                  + function.text()
                  + "'. "
                  + Words.suggest(function.text(), new TreeSet<>(FUNCTIONS.keySet())));
    }
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(expression());
    } while (tokens.take(","));
    tokens.expect(")");
    boolean any = operator == Operator.MIN || operator == Operator.MAX;
    int wanted =
        operator == Operator.FLOOR || operator == Operator.CEIL || operator == Operator.ROUND
            ? 1
            : 2;
    if (!any && arguments.size() != wanted) {
      throw function
          .place()
          .error(
              function.text()
                  + " takes "
                  + (wanted == 1 ? "one number" : "two numbers")
                  + ", and is given "
                  + arguments.size()
                  + ".");
    }
    return new Expression(operator, arguments, 0, "", function.place());
  }
}
