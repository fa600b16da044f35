package dev.sojourn.command.planning;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.logs.Log;
import dev.sojourn.logs.LogOptions;
import dev.sojourn.planning.AdviceOptions;
import dev.sojourn.planning.ClusterOptions;
import dev.sojourn.planning.LeverOptions;
import dev.sojourn.planning.PlanRequest;
import dev.sojourn.planning.Source;
import dev.sojourn.runtime.Audience;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;

/** The command {@code plan}. */
@Component
@Plugin(
    name = "plan",
    about = "Learn the cluster from its log, and say what to change to meet a target")
public final class PlanCommand implements Command<PlanCommand.Options> {
  static final class Options {
    @Mixin LogOptions logs;
    @Mixin ClusterOptions cluster;

    @Mixin PlanRequest request;
    @Mixin LeverOptions levers;
    @Mixin AdviceOptions advice;
  }

  @Override
  public Options options() {
    return new Options();
  }

  @Override
  public String example() {
    return "access.log --target p99=300ms --output plan.html";
  }

  @Override
  public Outcome run(Options options, Invocation call) {
    return options.request.plan(
        call,
        options.cluster,
        Source.of(call, options.logs, Log.Depth.REQUESTS),
        options.levers,
        options.advice,
        call.service(Audience.class));
  }
}
