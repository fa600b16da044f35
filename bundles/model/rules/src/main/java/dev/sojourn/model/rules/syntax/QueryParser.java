package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.InputException;
import dev.sojourn.model.rules.syntax.QueryText.Form;
import dev.sojourn.model.rules.syntax.Tokens.Kind;
import dev.sojourn.model.rules.syntax.Tokens.Token;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a query, and refuses by name the parts of PRISM's property language that are not taken. */
final class QueryParser {
  private static final String TAKEN = " Ask S=? [ φ ], P=? of F or U, or R=? of S, I=t, C<=t or F.";
  private static final Map<String, String> PATHS =
      Map.of(
          "G",
          "G (always)",
          "X",
          "X (next)",
          "W",
          "W (weak until)",
          "R",
          "R (release)",
          "U",
          "a second U",
          "F",
          "F within a path");

  private final String text;
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final Place place;
  private Optional<Expression> reward = Optional.empty();
  private Expression stay;
  private Expression target;
  private Expression from;
  private Expression until;

  QueryParser(String text) {
    if (text.isBlank()) {
      throw new InputException("a property is empty." + TAKEN);
    }
    this.text = text;
    tokens = new Tokens(text, true);
    expressions = new ExpressionParser(tokens);
    place = tokens.peek().place();
    stay = Expression.truth(true, place);
    target = stay;
    from = Expression.number(0, place);
    until = Expression.number(Double.POSITIVE_INFINITY, place);
  }

  QueryText query() {
    String name = "";
    if (tokens.peek().kind() == Kind.QUOTED && tokens.peek(1).is(":")) {
      name = tokens.next().text();
      tokens.next();
    }
    Token operator = tokens.next();
    if (!operator.is("P") && !operator.is("S") && !operator.is("R")) {
      throw refusal(operator, "a query that starts with " + operator.shown());
    }
    if (operator.is("R") && tokens.take("{")) {
      reward = Optional.of(expressions.expression());
      tokens.expect("}");
    }
    if (!tokens.take("=") || !tokens.take("?")) {
      throw refusal(
          operator,
          operator.text()
              + " with "
              + tokens.peek().shown()
              + " in place of =?, as in a bound or a min or max,");
    }
    tokens.expect("[");
    refuseNesting();
    Form form = operator.is("S") ? longRun() : operator.is("P") ? path() : reward();
    if (tokens.peek().is("{")) {
      throw refusal(tokens.peek(), "a filter in { }");
    }
    refusePath(tokens.peek());
    tokens.expect("]");
    tokens.take(";");
    if (tokens.peek().kind() != Kind.END) {
      throw refusal(
          tokens.peek(), tokens.peek().shown() + " after a query, as in arithmetic on its value,");
    }
    return new QueryText(name, form, reward, stay, target, from, until, place);
  }

  private static InputException refusal(Token token, String what) {
    return token.place().error(what + " is not supported." + TAKEN);
  }

  /** P, S or R with a bound and then a bracket, which no expression over variables has. */
  private void refuseNesting() {
    Tokens scan = new Tokens(text, true);
    boolean inside = false;
    for (Token token = scan.next(); token.kind() != Kind.END; token = scan.next()) {
      boolean operator = token.is("P") || token.is("S") || token.is("R");
      if (inside
          && operator
          && (scan.peek().is("{")
              || scan.peek(1).is("?")
              || (scan.peek(2).is("[") && !scan.peek(1).is("U")))) {
        throw refusal(token, "a nested " + token.text() + " operator");
      }
      inside |= token.is("[");
    }
  }

  private static void refusePath(Token token) {
    if (token.kind() == Kind.WORD && PATHS.containsKey(token.text())) {
      throw refusal(token, "the path operator " + PATHS.get(token.text()));
    }
  }

  /** A model may use such a letter as a name, and then an infix sign or the end follows it. */
  private Expression condition() {
    Token after = tokens.peek(1);
    if (after.kind() != Kind.SIGN
        ? !after.is("U")
        : after.is("(")
            || after.is("!")
            || after.is("[")
            || (tokens.peek().is("G") && (after.is("<=") || after.is(">=")))) {
      refusePath(tokens.peek());
    }
    return expressions.expression();
  }

  private Form longRun() {
    target = condition();
    return Form.LONG_RUN_PROBABILITY;
  }

  private Form path() {
    if (!tokens.take("F")) {
      stay = condition();
      if (!tokens.take("U")) {
        refusePath(tokens.peek());
        throw tokens.expected("U, or F at the start of the brackets");
      }
    }
    if (tokens.take("<=") || tokens.take("<")) {
      until = expressions.time();
    } else if (tokens.take(">=") || tokens.take(">")) {
      from = expressions.time();
    } else if (tokens.take("=")) {
      from = expressions.time();
      until = from;
    } else if (tokens.take("[")) {
      from = expressions.expression();
      tokens.expect(",");
      until = expressions.expression();
      tokens.expect("]");
    }
    target = condition();
    return Form.UNTIL;
  }

  private Form reward() {
    Token kind = tokens.next();
    if (kind.is("S")) {
      return Form.LONG_RUN_REWARD;
    }
    if ((kind.is("I") && tokens.take("=")) || (kind.is("C") && tokens.take("<="))) {
      until = expressions.expression();
      return kind.is("I") ? Form.REWARD_AT : Form.REWARD_UP_TO;
    }
    if (!kind.is("F")) {
      throw refusal(
          kind, kind.is("C") ? "the total reward C, with no <=t," : "R of " + kind.shown());
    }
    if (Stream.of("<=", "<", ">=", ">", "[").anyMatch(tokens.peek()::is)) {
      throw refusal(kind, "R of F with a bound on time");
    }
    target = condition();
    return Form.REWARD_TO_TARGET;
  }
}
