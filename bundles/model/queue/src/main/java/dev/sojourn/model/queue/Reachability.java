package dev.sojourn.model.queue;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.Drift;
import dev.sojourn.numerics.chain.States;
import dev.sojourn.numerics.linear.Classes;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Refuses a chain in which some state cannot reach another. */
final class Reachability {
  private static final long MOST_RATES = 20_000_000;

  private Reachability() {}

  /**
   * A path between low states may climb, so the graph is taken higher and higher until they all
   * meet.
   */
  static void require(LevelChain chain, Parameters keys) {
    Set<Level> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    IntStream.rangeClosed(0, chain.last()).forEach(j -> distinct.add(chain.level(j)));
    if (isPlainlyConnected(chain, distinct)) {
      return;
    }
    int reach =
        distinct.stream()
            .mapToInt(level -> level.reachUp() + level.reachDown())
            .max()
            .orElseThrow();
    Level last = chain.level(chain.last());
    long rates =
        distinct.stream()
                .mapToLong(
                    level -> level.blocks().values().stream().mapToLong(Matrix::entries).sum())
                .max()
                .orElseThrow()
            + last.phases();
    int judged = chain.isFinite() ? chain.last() + 1 : chain.last() + reach + 1;
    if (chain.isFinite() && rates * judged > MOST_RATES) {
      // A long run of equal levels connects as a short one does.
      int kept = Math.min(judged / 2, distinct.size() + 2 * reach);
      LevelChain shorter =
          LevelChain.finite(
              IntStream.range(0, judged)
                  .filter(j -> j < kept || j >= judged - kept)
                  .mapToObj(chain::level)
                  .toList());
      if (stray(shorter, 2 * kept, 2 * kept).isEmpty()) {
        return;
      }
    }
    for (int above = chain.isFinite() ? 0 : reach; ; above = 2 * above + 1) {
      Optional<String> stray = stray(chain, judged, judged + above);
      if (stray.isEmpty()) {
        return;
      }
      if (chain.isFinite()
          || above > 2L * reach * last.phases()
          || 2 * rates * above > MOST_RATES
          || 2L * above * last.phases() > Limit.STATES.most() / 2) {
        // With no way down at all, "unstable" says it better.
        if (!chain.isFinite() && last.reachUp() > 0 && last.reachDown() == 0) {
          Drift.requireStable(chain);
        }
        throw keys.error(
            "levels",
            "give a reducible chain: "
                + stray.get()
                + " and phase 0 of level 0 do not both reach each other. Add the rates that connect"
                + " them, or remove the state.");
      }
    }
  }

  /** The usual case: each level is connected in itself, and steps to both neighbours. */
  private static boolean isPlainlyConnected(LevelChain chain, Set<Level> distinct) {
    return IntStream.rangeClosed(0, chain.last())
            .allMatch(
                j ->
                    (j == 0 || chain.level(j).blocks().containsKey(-1))
                        && (chain.level(j).blocks().containsKey(1)
                            || (chain.isFinite() && j == chain.last())))
        && distinct.stream()
            .allMatch(level -> new Classes(level.phases(), List.of(level.block(0))).count() == 1);
  }

  private static Optional<String> stray(LevelChain chain, int judged, int levels) {
    States states = new States(chain, levels);
    Matrix.Builder graph = new Matrix.Builder(states.count(), states.count());
    states.forEachRate(graph::add);
    Classes classes = new Classes(states.count(), List.of(graph.build()));
    for (int j = 0; j < judged; j++) {
      for (int i = 0; i < chain.level(j).phases(); i++) {
        if (classes.of(states.offset(j) + i) != classes.of(0)) {
          return Optional.of("phase " + i + " of level " + j);
        }
      }
    }
    return Optional.empty();
  }
}
