package dev.sojourn.shell;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Words;
import dev.sojourn.runtime.PluginHost;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.Reflective;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Stands before Felix's commands that change bundles. It refuses a change that would take the shell
 * down, lets running commands finish with the old code, and rewires before the prompt comes back.
 */
final class Lifecycle {
  private static final int PATIENCE_SECONDS = 60;

  private final BundleContext context;
  private final PluginHost host;
  private final CommandSession session;
  private final Bridge bridge;
  private final VitalBundles vital;

  Lifecycle(BundleContext context, PluginHost host, CommandSession session, Bridge bridge) {
    this.context = context;
    this.host = host;
    this.session = session;
    this.bridge = bridge;
    this.vital = new VitalBundles(context);
  }

  void register() {
    Map<String, Function> commands =
        Map.of(
            "start", (unused, words) -> start(words),
            "stop", (unused, words) -> stop(words),
            "update", (unused, words) -> update(words),
            "uninstall", (unused, words) -> uninstall(words),
            "refresh", (unused, words) -> refresh(words),
            "bundlelevel", (unused, words) -> bundleLevel(words));
    commands.forEach(
        (name, command) -> {
          bridge.register(name, command);
          bridge.override("felix", name, command);
        });
    bridge.override("scr", "disable", (unused, words) -> disable(words));
  }

  /** Felix's start takes ids and URLs only, though its stop takes names. */
  private Object start(List<Object> words) throws Exception {
    List<Object> ids = new ArrayList<>();
    for (Object word : flat(words)) {
      boolean passed = isFlag(word) || word.toString().matches("(?s).*([:/].*|\\.jar)");
      ids.add(passed && !(word instanceof Bundle) ? word : "" + bundle(word).getBundleId());
    }
    return change(List.of(), () -> rewired(original("felix", "start", ids), List.of()));
  }

  private Object stop(List<Object> words) throws Exception {
    List<Bundle> named = bundles(words);
    vital.refuse("stopped", named, named);
    List<Object> arguments = new ArrayList<>(flat(words));
    arguments.replaceAll(word -> isFlag(word) ? word : bundle(word));
    return change(named, () -> original("felix", "stop", arguments));
  }

  private Object update(List<Object> words) throws Exception {
    List<Object> arguments = new ArrayList<>(flat(words));
    if (arguments.isEmpty() || arguments.size() > 2) {
      throw new InputException("update takes a bundle, and perhaps its new jar. See 'lb'.");
    }
    Bundle bundle = bundle(arguments.get(0));
    arguments.set(0, bundle);
    return replace("updated", List.of(bundle), () -> original("felix", "update", arguments));
  }

  private Object uninstall(List<Object> words) throws Exception {
    List<Bundle> named = bundles(words);
    return replace("uninstalled", named, () -> original("felix", "uninstall", List.copyOf(named)));
  }

  private Object refresh(List<Object> words) throws Exception {
    return replace(
        "refreshed",
        words.isEmpty() ? List.copyOf(wiring().getRemovalPendingBundles()) : bundles(words),
        () -> "");
  }

  /** With the flag that sets it, the first number is the level, which may stop the bundles. */
  private Object bundleLevel(List<Object> words) throws Exception {
    if (words.stream().anyMatch(word -> word.toString().matches("-s|--setlevel"))) {
      List<Bundle> named = bundles(flat(words).stream().filter(w -> !isFlag(w)).skip(1).toList());
      vital.refuse("given another start level", named, named);
    }
    return original("felix", "bundlelevel", words);
  }

  private Object disable(List<Object> words) throws Exception {
    Bridge.words(words).forEach(vital::refuseComponent);
    return original("scr", "disable", words);
  }

  /** A refresh follows at once, since bundles that see two versions of a class cannot meet. */
  private Object replace(String participle, List<Bundle> named, Callable<Object> action)
      throws Exception {
    Collection<Bundle> affected = wiring().getDependencyClosure(named);
    vital.refuse(participle, named, affected);
    Object answer = change(affected, () -> rewired(action.call(), named));
    List<String> idle =
        affected.stream().filter(Lifecycle::lacksSomething).map(Bundle::getSymbolicName).toList();
    if (!idle.isEmpty()) {
      bridge.say(
          (idle.size() == 1 ? idle.get(0) + " lacks" : idle.size() + " bundles lack")
              + " a package now. Each runs again once you start a jar that exports it.");
    }
    return answer;
  }

  private Object rewired(Object answer, List<Bundle> changed) {
    if (!changed.isEmpty()) {
      CompletableFuture<Object> done = new CompletableFuture<>();
      wiring().refreshBundles(changed, done::complete);
      done.join();
    }
    List<Bundle> waiting =
        Stream.of(context.getBundles()).filter(Lifecycle::lacksSomething).toList();
    wiring().resolveBundles(waiting);
    for (Bundle bundle : waiting) {
      try {
        if (bundle.getState() == Bundle.RESOLVED) {
          bundle.start();
        }
      } catch (BundleException e) {
        bridge.say(bundle.getSymbolicName() + " did not start: " + Interpreter.describe(e));
      }
    }
    return answer;
  }

  private static boolean lacksSomething(Bundle bundle) {
    return bundle.getState() == Bundle.INSTALLED
        && bundle.adapt(BundleStartLevel.class).isPersistentlyStarted();
  }

  /**
   * Ctrl-C ends the wait for running commands, but not the change, which must not stay half done.
   */
  private Object change(Collection<Bundle> affected, Callable<Object> action) throws Exception {
    Set<Long> ids = affected.stream().map(Bundle::getBundleId).collect(Collectors.toSet());
    try (PluginHost.Change change = host.beginChange(ids)) {
      if (change.mustWait()) {
        bridge.say("waiting for the work in hand to end. Ctrl-C gives the change up.");
        bridge.cancellably(
            () -> {
              change.await();
              return 0;
            });
      }
      FutureTask<Object> task = new FutureTask<>(action);
      Thread thread = new Thread(task, "sojourn change");
      thread.setDaemon(true);
      thread.start();
      return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    } catch (TimeoutException e) {
      throw new InputException(
          "a bundle has not started or stopped within a minute. 'lb' shows which.");
    } finally {
      bridge.sync();
    }
  }

  private Object original(String scope, String name, List<Object> arguments) throws Exception {
    ServiceReference<?> commands = vital.gogoCommand(scope, name);
    try {
      return Objects.requireNonNullElse(
          Reflective.invoke(session, context.getService(commands), name, arguments), "");
    } finally {
      context.ungetService(commands);
    }
  }

  private static List<Object> flat(Collection<?> words) {
    return words.stream()
        .<Object>flatMap(
            word -> word instanceof Collection<?> some ? flat(some).stream() : Stream.of(word))
        .toList();
  }

  private static boolean isFlag(Object word) {
    return word.toString().startsWith("-");
  }

  private List<Bundle> bundles(List<Object> words) {
    List<Bundle> named = flat(words).stream().filter(w -> !isFlag(w)).map(this::bundle).toList();
    if (named.isEmpty()) {
      throw new InputException("name a bundle, by its id or its name. See 'lb'.");
    }
    return named;
  }

  private Bundle bundle(Object word) {
    return word instanceof Bundle bundle
        ? bundle
        : BundleNames.find(context, word.toString()).orElseThrow(() -> noBundle(word.toString()));
  }

  private InputException noBundle(String word) {
    List<String> names =
        Stream.of(context.getBundles()).map(bundle -> "" + bundle.getSymbolicName()).toList();
    return new InputException(
        "there is no bundle '" + word + "'. " + Words.didYouMean(word, names) + "See 'lb'.");
  }

  private FrameworkWiring wiring() {
    return context.getBundle(0).adapt(FrameworkWiring.class);
  }
}
