package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The declarations of a model, in the order written.
 *
 * @param constants with or without a value
 * @param formulas shorthands for expressions
 * @param labels named sets of states
 * @param globals the variables that belong to no module
 * @param modules written out or renamed
 * @param rewards the reward structures
 * @param start the condition of an {@code init} block
 * @param system how the modules are composed, if not in the usual way
 */
public record ModelFile(
    List<Constant> constants,
    List<Definition> formulas,
    List<Definition> labels,
    List<Declaration> globals,
    List<ModuleText> modules,
    List<Rewards> rewards,
    Optional<Expression> start,
    Optional<Composition> system) {

  /** Parses a model, or throws an {@link InputException} with the line and column. */
  public static ModelFile parse(String text) {
    return new ModelParser(new Tokens(text, false)).file();
  }

  /** The type of a constant or a variable. */
  public enum Type {
    INT,
    DOUBLE,
    BOOL
  }

  /** {@code const int K = 3;} */
  public record Constant(Name name, Type type, Optional<Expression> value) {}

  /** A formula or a label. */
  public record Definition(Name name, Expression value) {}

  /** A variable. Its range is its lowest and highest value, or empty. */
  public record Declaration(
      Name name, Type type, List<Expression> range, Optional<Expression> initial) {}

  /** A module. One with a base is a renamed copy of that, and has nothing of its own. */
  public record ModuleText(
      Name name,
      List<Declaration> variables,
      List<CommandText> commands,
      Optional<Name> base,
      Map<String, String> renaming) {}

  /** {@code [action] guard -> updates;}, where the action may be empty. */
  public record CommandText(String action, Expression guard, List<UpdateText> updates) {}

  /** {@code rate : (x'=1) & (y'=2)}. */
  public record UpdateText(Expression rate, List<Definition> assignments) {}

  /** A reward structure, whose name may be empty. */
  public record Rewards(Name name, List<RewardItem> items) {}

  /** A reward for time in a state or, with an action (which may be empty), for a transition. */
  public record RewardItem(Optional<Name> action, Expression guard, Expression value) {}

  /** An expression of a {@code system} block. */
  public sealed interface Composition {}

  /** One module. */
  public record Single(Name module) implements Composition {}

  /** Two parts that move together on the listed actions, or with no list on those they share. */
  public record Parallel(Composition left, Composition right, Optional<Set<String>> actions)
      implements Composition {}

  /** A part with some actions renamed. To hide one is to rename it to nothing. */
  public record Relabelled(Composition part, Map<String, String> actions) implements Composition {}
}
