package dev.sojourn.shell;

import dev.sojourn.api.InputException;
import dev.sojourn.runtime.PluginHost;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * The bundles whose code the session itself is running, and which can change only between sessions.
 */
final class VitalBundles {
  private static final String SERVICES =
      "(|(objectClass=%s)(objectClass=%s)(objectClass=%s)(name=sojourn)(osgi.command.scope=felix))"
          .formatted(
              PluginHost.class.getName(),
              CommandProcessor.class.getName(),
              "org.osgi.service.component.runtime.ServiceComponentRuntime");

  private final BundleContext context;
  private final Set<Bundle> bundles = new HashSet<>();

  VitalBundles(BundleContext context) {
    this.context = context;
    bundles.addAll(List.of(context.getBundle(0), context.getBundle()));
    services(SERVICES).forEach(service -> bundles.add(service.getBundle()));
  }

  /** Refuses a change to the named bundles if any that it affects is vital. */
  void refuse(String participle, List<Bundle> named, Collection<Bundle> affected) {
    if (affected.stream().anyMatch(bundles::contains)) {
      throw new InputException(
          named.stream().map(Bundle::getSymbolicName).collect(Collectors.joining(" and "))
              + " cannot be "
              + participle
              + " here, since the shell itself runs on "
              + (named.size() == 1 ? "it" : "one of them")
              + ". Nothing has changed. Replace such a jar between sessions.");
    }
  }

  /** Refuses to disable a vital bundle's component. Felix takes the word as an id or a pattern. */
  void refuseComponent(String word) {
    for (ServiceReference<?> service : services("(component.name=*)").toList()) {
      String name = "" + service.getProperty("component.name");
      if (name.matches(word) || word.equals("" + service.getProperty("component.id"))) {
        List<Bundle> owner = Stream.ofNullable(service.getBundle()).toList();
        refuse("disabled", owner, owner);
      }
    }
  }

  /** The service of a Gogo command that another bundle than the shell's offers. */
  ServiceReference<?> gogoCommand(String scope, String name) {
    return services("(&(osgi.command.scope=" + scope + ")(osgi.command.function=" + name + "))")
        .filter(service -> !context.getBundle().equals(service.getBundle()))
        .findFirst()
        .orElseThrow(() -> new InputException("no bundle offers " + scope + ":" + name + "."));
  }

  private Stream<ServiceReference<?>> services(String filter) {
    try {
      return Stream.of(
          Objects.requireNonNullElse(
              context.getAllServiceReferences(null, filter), new ServiceReference<?>[0]));
    } catch (InvalidSyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
