package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.Words;
import dev.sojourn.model.rules.syntax.ModelFile.CommandText;
import dev.sojourn.model.rules.syntax.ModelFile.Composition;
import dev.sojourn.model.rules.syntax.ModelFile.Constant;
import dev.sojourn.model.rules.syntax.ModelFile.Declaration;
import dev.sojourn.model.rules.syntax.ModelFile.Definition;
import dev.sojourn.model.rules.syntax.ModelFile.ModuleText;
import dev.sojourn.model.rules.syntax.ModelFile.RewardItem;
import dev.sojourn.model.rules.syntax.ModelFile.Rewards;
import dev.sojourn.model.rules.syntax.ModelFile.Type;
import dev.sojourn.model.rules.syntax.ModelFile.UpdateText;
import dev.sojourn.model.rules.syntax.Tokens.Kind;
import dev.sojourn.model.rules.syntax.Tokens.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the declarations of a model. */
final class ModelParser {
  private static final Set<String> OTHER_TYPES =
      Set.of(
          "dtmc",
          "probabilistic",
          "mdp",
          "nondeterministic",
          "pta",
          "pomdp",
          "popta",
          "ctmdp",
          "ma",
          "smg",
          "csg",
          "tptg",
          "lts",
          "idtmc",
          "imdp");
  private static final Set<String> OTHER_BLOCKS =
      Set.of("invariant", "observables", "observable", "player", "clock");
  private static final List<String> STARTS =
      List.of("ctmc", "const", "formula", "label", "global", "module", "rewards", "init", "system");

  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final List<Constant> constants = new ArrayList<>();
  private final List<Definition> formulas = new ArrayList<>();
  private final List<Definition> labels = new ArrayList<>();
  private final List<Declaration> globals = new ArrayList<>();
  private final List<ModuleText> modules = new ArrayList<>();
  private final List<Rewards> rewards = new ArrayList<>();
  private Optional<Expression> start = Optional.empty();
  private Optional<Composition> system = Optional.empty();
  private boolean typed;
  private int systemParts;

  ModelParser(Tokens tokens) {
    this.tokens = tokens;
    expressions = new ExpressionParser(tokens);
  }

  ModelFile file() {
    Place first = tokens.peek().place();
    while (tokens.peek().kind() != Kind.END) {
      declaration();
    }
    if (!typed) {
      throw first.error(
          "the model names no type, which in PRISM's language makes it an mdp. If its numbers are"
              + " rates, start it with ctmc.");
    }
    if (modules.isEmpty()) {
      throw tokens.expected("a module");
    }
    return new ModelFile(constants, formulas, labels, globals, modules, rewards, start, system);
  }

  private void declaration() {
    refuseOtherBlock();
    Token word = tokens.next();
    switch (word.kind() == Kind.WORD ? word.text() : "") {
      case "ctmc", "stochastic" -> typed = true;
      case "const" -> constants.add(constant(constantType()));
      case "rate", "prob" -> constants.add(constant(Type.DOUBLE));
      case "formula" -> formulas.add(definition(tokens.name("a formula")));
      case "label" -> labels.add(definition(tokens.quoted("a label")));
      case "global" -> globals.add(variable());
      case "module" -> modules.add(module());
      case "rewards" -> rewards.add(rewards(word.place()));
      case "init" -> {
        requireFirst(start.isEmpty(), word);
        start = Optional.of(expressions.expression());
        tokens.expect("endinit");
      }
      case "system" -> {
        requireFirst(system.isEmpty(), word);
        system = Optional.of(parallel());
        tokens.expect("endsystem");
      }
      default ->
          throw word.place()
              .error(
                  OTHER_TYPES.contains(word.text())
                      ? "the model's type is "
                          + word.text()
                          + ", and Sojourn solves only a ctmc, whose numbers are rates."
                      : word.shown()
                          + " starts no declaration. "
                          + Words.suggest(word.text(), STARTS));
    }
  }

  private static void requireFirst(boolean first, Token block) {
    if (!first) {
      throw block.place().error("this is a second " + block.text() + " block. Keep one.");
    }
  }

  private void refuseOtherBlock() {
    Token word = tokens.peek();
    if (OTHER_BLOCKS.contains(word.text()) && !tokens.peek(1).is(":")) {
      throw word.place()
          .error(word.shown() + " belongs to other types of model than a ctmc. Remove it.");
    }
  }

  private Type constantType() {
    if (tokens.take("bool")) {
      return Type.BOOL;
    }
    boolean oldWord =
        (tokens.peek().is("rate") || tokens.peek().is("prob")) && tokens.peek(1).isName();
    if (oldWord || tokens.peek().is("double")) {
      tokens.next();
      return Type.DOUBLE;
    }
    tokens.take("int");
    return Type.INT;
  }

  private Constant constant(Type type) {
    Name name = tokens.name("a constant");
    return new Constant(name, type, valueAfter("="));
  }

  private Optional<Expression> valueAfter(String word) {
    Optional<Expression> value =
        tokens.take(word) ? Optional.of(expressions.expression()) : Optional.empty();
    tokens.expect(";");
    return value;
  }

  private Definition definition(Name name) {
    tokens.expect("=");
    return new Definition(name, expressionBefore(";"));
  }

  private Expression expressionBefore(String sign) {
    Expression value = expressions.expression();
    tokens.expect(sign);
    return value;
  }

  private Declaration variable() {
    Name name = tokens.name("a variable");
    tokens.expect(":");
    refuseOtherBlock();
    Type type = tokens.take("bool") ? Type.BOOL : Type.INT;
    List<Expression> range = List.of();
    if (type == Type.INT && !tokens.take("int")) {
      if (!tokens.take("[")) {
        throw tokens.expected("a range such as [0..5], bool or int");
      }
      range = List.of(expressionBefore(".."), expressionBefore("]"));
    }
    return new Declaration(name, type, range, valueAfter("init"));
  }

  private ModuleText module() {
    Name name = tokens.name("a module");
    if (tokens.take("=")) {
      return renamed(name);
    }
    List<Declaration> variables = new ArrayList<>();
    List<CommandText> commands = new ArrayList<>();
    while (!tokens.take("endmodule")) {
      refuseOtherBlock();
      if (tokens.take("[")) {
        commands.add(command());
      } else if (tokens.peek().isName() && tokens.peek(1).is(":")) {
        variables.add(variable());
      } else {
        throw tokens.expected("a variable, a command that starts with [], or 'endmodule'");
      }
    }
    return new ModuleText(name, variables, commands, Optional.empty(), Map.of());
  }

  private ModuleText renamed(Name name) {
    Name base = tokens.name("the module to copy");
    Map<String, String> renaming = new LinkedHashMap<>();
    tokens.expect("[");
    do {
      Name old = tokens.name("what to rename");
      tokens.expect("=");
      if (renaming.put(old.text(), tokens.name("what it becomes").text()) != null) {
        throw old.place().error("'" + old.text() + "' is renamed twice. Keep one.");
      }
    } while (tokens.take(","));
    tokens.expect("]");
    tokens.expect("endmodule");
    return new ModuleText(name, List.of(), List.of(), Optional.of(base), renaming);
  }

  /** After its opening bracket. */
  private Name action() {
    Name action =
        tokens.peek().is("]") ? new Name("", tokens.peek().place()) : tokens.name("an action");
    tokens.expect("]");
    return action;
  }

  private CommandText command() {
    String action = action().text();
    Expression guard = expressionBefore("->");
    List<UpdateText> updates = new ArrayList<>();
    do {
      boolean bare =
          (tokens.peek().is("(") && tokens.peek(2).is("'"))
              || (tokens.peek().is("true") && (tokens.peek(1).is(";") || tokens.peek(1).is("+")));
      Expression rate = bare ? Expression.number(1, tokens.peek().place()) : expressionBefore(":");
      updates.add(new UpdateText(rate, assignments()));
    } while (tokens.take("+"));
    tokens.expect(";");
    return new CommandText(action, guard, updates);
  }

  private List<Definition> assignments() {
    List<Definition> assignments = new ArrayList<>();
    if (tokens.take("true")) {
      return assignments;
    }
    do {
      if (!tokens.take("(")) {
        throw tokens.expected("an update in brackets, such as (x'=x+1), or true");
      }
      Name variable = tokens.name("a variable");
      tokens.expect("'");
      tokens.expect("=");
      assignments.add(new Definition(variable, expressionBefore(")")));
    } while (tokens.take("&"));
    return assignments;
  }

  private Rewards rewards(Place place) {
    Name name =
        tokens.peek().kind() == Kind.QUOTED ? tokens.quoted("a reward") : new Name("", place);
    List<RewardItem> items = new ArrayList<>();
    while (!tokens.take("endrewards")) {
      Optional<Name> action = tokens.take("[") ? Optional.of(action()) : Optional.empty();
      items.add(new RewardItem(action, expressionBefore(":"), expressionBefore(";")));
    }
    return new Rewards(name, items);
  }

  private Composition parallel() {
    Composition left = relabelled();
    while (true) {
      Optional<Set<String>> actions;
      if (tokens.take("||")) {
        actions = Optional.empty();
      } else if (tokens.take("|||")) {
        actions = Optional.of(Set.of());
      } else if (tokens.take("|")) {
        actions = Optional.of(actions("[", "]", false).keySet());
        tokens.expect("|");
      } else {
        return left;
      }
      left = new ModelFile.Parallel(left, relabelled(), actions);
    }
  }

  private Composition relabelled() {
    countSystemPart();
    Composition part;
    if (tokens.take("(")) {
      part = parallel();
      tokens.expect(")");
    } else {
      part = new ModelFile.Single(tokens.name("a module"));
    }
    while (tokens.peek().is("/") || tokens.peek().is("{")) {
      countSystemPart();
      part = new ModelFile.Relabelled(part, actions("{", "}", !tokens.take("/")));
    }
    return part;
  }

  private void countSystemPart() {
    if (++systemParts > ExpressionParser.DEEPEST) {
      throw tokens
          .peek()
          .place()
          .error("the system block is past the limit of " + ExpressionParser.DEEPEST + " parts.");
    }
  }

  /** Each listed action, and its new name: none unless the list is one of {@code a<-b}. */
  private Map<String, String> actions(String opening, String closing, boolean renamed) {
    Map<String, String> actions = new LinkedHashMap<>();
    tokens.expect(opening);
    do {
      String action = tokens.name("an action").text();
      if (renamed) {
        tokens.expect("<");
        tokens.expect("-");
      }
      actions.put(action, renamed ? tokens.name("an action").text() : "");
    } while (tokens.take(","));
    tokens.expect(closing);
    return actions;
  }
}
