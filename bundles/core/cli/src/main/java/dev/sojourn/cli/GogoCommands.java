package dev.sojourn.cli;

import dev.sojourn.api.command.Command;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Offers each command to the console of somebody else's container, as {@code sojourn:NAME}. Gogo
 * finds them by their properties and calls them by reflection, so nothing of it is imported here.
 */
final class GogoCommands extends ServiceTracker<Object, ServiceRegistration<?>> {
  private final Front front;

  /** Public, as Gogo's reflection needs it. */
  public static final class Target {
    private final Front front;

    private Target(Front front) {
      this.front = front;
    }

    /** Gogo's entry for a command of any name, which it passes as the first word. */
    public void _main(String[] words) {
      // Gogo points these streams at the session of the calling thread.
      int status =
          front.run(new PrintWriter(System.out), new PrintWriter(System.err), List.of(words));
      if (status != 0) {
        throw new IllegalStateException(words[0] + " ended with status " + status);
      }
    }
  }

  GogoCommands(BundleContext context, Front front) {
    super(context, Command.class.getName(), null);
    this.front = front;
  }

  @Override
  public @Nullable ServiceRegistration<?> addingService(ServiceReference<Object> command) {
    return command.getProperty("sojourn.name") instanceof String name
        ? context.registerService(
            Object.class,
            new Target(front),
            FrameworkUtil.asDictionary(
                Map.of("osgi.command.scope", "sojourn", "osgi.command.function", name)))
        : null;
  }

  @Override
  public void removedService(ServiceReference<Object> command, ServiceRegistration<?> offered) {
    offered.unregister();
  }
}
