package dev.sojourn.model.multiserver;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.numerics.linear.Gth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * The MM ΣCPP/GE/c/L G-queue with heterogeneous servers (Do 2009, chapter 3).
 *
 * <p>Section 3.3 makes a QBD-M of it by subtracting multiples of neighbouring balance equations,
 * one factor for each geometric stream. Here each stream adds a phase instead. That is the same
 * polynomial in linearised form, and it stays a Markov chain, so every solver takes it and the
 * engine can check the answer.
 */
@Component
@Plugin(
    name = "hetsigma",
    about = "Modulated batch traffic on unequal servers, with negative customers")
public final class HetSigma implements ModelKind {
  private enum Passing {
    NOTHING,
    ARRIVALS,
    DEPARTURES,
    REMOVALS
  }

  /** The modulating phase, and the batch that is passing, if any. */
  private record State(int phase, Passing passing, double batch) {
    State settled() {
      return new State(phase, Passing.NOTHING, 0);
    }
  }

  private record Queue(
      Matrix modulation,
      List<Batches> arrivals,
      List<Batches> servers,
      List<Batches> negative,
      int capacity,
      double pace) {
    List<State> states() {
      Set<State> states = new LinkedHashSet<>();
      for (int phase = 0; phase < modulation.rows(); phase++) {
        states.add(new State(phase, Passing.NOTHING, 0));
        for (Passing passing : List.of(Passing.ARRIVALS, Passing.DEPARTURES, Passing.REMOVALS)) {
          for (Batches stream :
              passing == Passing.ARRIVALS
                  ? arrivals
                  : passing == Passing.DEPARTURES ? servers : negative) {
            if (stream.batches()[phase] > 0 && stream.rates()[phase] > 0) {
              states.add(new State(phase, passing, stream.batches()[phase]));
            }
          }
        }
      }
      return List.copyOf(states);
    }

    void moves(int level, State state, ChainModel.Moves<State> moves) {
      int phase = state.phase;
      if (state.passing != Passing.NOTHING) {
        // Section 3.1: a batch of departures ends when no one waits, and negative customers spare
        // those in service.
        boolean over =
            state.passing == Passing.DEPARTURES
                ? level < servers.size()
                : state.passing == Passing.REMOVALS && level <= servers.size();
        if (over) {
          moves.to(level, state.settled(), pace);
        } else {
          pass(level, state, pace, moves);
        }
        return;
      }
      Batches.switches(
          modulation,
          phase,
          (next, rate) -> moves.to(level, new State(next, Passing.NOTHING, 0), rate));
      arrivals.forEach(
          stream ->
              pass(
                  level,
                  new State(phase, Passing.ARRIVALS, stream.batches()[phase]),
                  stream.rates()[phase],
                  moves));
      servers.stream()
          .limit(level)
          .forEach(
              server ->
                  pass(
                      level,
                      new State(phase, Passing.DEPARTURES, server.batches()[phase]),
                      server.rates()[phase],
                      moves));
      negative.stream()
          .filter(stream -> level > servers.size())
          .forEach(
              stream ->
                  pass(
                      level,
                      new State(phase, Passing.REMOVALS, stream.batches()[phase]),
                      stream.rates()[phase],
                      moves));
    }

    private void pass(int level, State batch, double rate, ChainModel.Moves<State> moves) {
      int target = batch.passing == Passing.ARRIVALS ? Math.min(capacity, level + 1) : level - 1;
      moves.to(target, batch, rate * batch.batch);
      moves.to(target, batch.settled(), rate * (1 - batch.batch));
    }

    double arrivalRate(State state) {
      return state.passing == Passing.NOTHING
          ? arrivals.stream().mapToDouble(stream -> stream.rates()[state.phase]).sum()
          : state.passing == Passing.ARRIVALS ? pace : 0;
    }
  }

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow("modulation", "arrivals", "servers", "negative", "capacity");
    Matrix modulation = Batches.modulation(keys);
    Function<Parameters, Batches> read = section -> Batches.read(section, modulation.rows());
    List<Batches> arrivals = keys.sections("arrivals").stream().map(read).toList();
    List<Batches> servers = keys.sections("servers").stream().map(read).toList();
    List<Batches> negative =
        keys.has("negative") ? List.of(read.apply(keys.section("negative"))) : List.of();
    Limit.SERVERS.require(servers.size(), "'servers'");
    int capacity = keys.integer("capacity", servers.size(), Limit.STATES.most(), Farm.UNBOUNDED);
    double[] shares = Gth.stationary(modulation);
    ToDoubleFunction<List<Batches>> customers =
        streams -> streams.stream().mapToDouble(stream -> stream.customerRate(shares)).sum();
    double offered = customers.applyAsDouble(arrivals);
    double removed = customers.applyAsDouble(servers) + customers.applyAsDouble(negative);
    if (offered == 0) {
      throw keys.error("arrivals", "has no rate above 0. Give one.");
    }
    if (servers.get(0).customerRate(shares) == 0) {
      throw keys.error(
          "servers[0].rate", "is 0 in every phase. Give the first server a rate above 0.");
    }
    if (capacity == Farm.UNBOUNDED && offered >= (1 - 1e-11) * removed) {
      throw new UnstableException(
          "customers arrive at the rate "
              + Words.number(offered)
              + ", which must be below "
              + Words.number(removed)
              + ", the rate at which servers and negative customers remove them. Multiply the"
              + " arrival rates by less than "
              + Words.number(removed / offered)
              + ", or give a 'capacity'.");
    }
    Queue queue = new Queue(modulation, arrivals, servers, negative, capacity, offered + removed);
    List<State> states = queue.states();
    Limit.PHASES.require(
        states.size(), "the chain, with a phase for each batch size in each modulating phase,");
    Limit.STATES.require(
        capacity == Farm.UNBOUNDED ? 0 : (capacity + 1.0) * states.size(), "the chain");
    ChainModel<State> model =
        capacity == Farm.UNBOUNDED
            ? ChainModel.infinite(servers.size() + 1, level -> states, queue::moves)
            : ChainModel.finite(capacity, level -> states, queue::moves);
    return workbench.solve(
        model.chain(),
        solution -> {
          double realTime =
              model.mean(solution, (level, state) -> state.passing == Passing.NOTHING ? 1 : 0);
          IntToDoubleFunction probability =
              level ->
                  IntStream.range(0, states.size())
                          .filter(i -> states.get(i).passing == Passing.NOTHING)
                          .mapToDouble(i -> solution.level(level)[i])
                          .sum()
                      / realTime;
          Result.Builder result =
              new Result.Builder()
                  .measure(
                      "meanInSystem",
                      model.mean(
                              solution,
                              (level, state) -> state.passing == Passing.NOTHING ? level : 0)
                          / realTime)
                  .measure("emptyProbability", probability.applyAsDouble(0))
                  .measure(
                      "lossProbability",
                      model.mean(
                              solution,
                              (level, state) -> level == capacity ? queue.arrivalRate(state) : 0)
                          / realTime
                          / offered);
          LevelStatistics.addDistribution(result, "customers in the system", probability);
          return result.build();
        });
  }
}
