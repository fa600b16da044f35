package dev.sojourn.runtime.loading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Keys and values by persistent id (PID). Where Configuration Admin runs, as in the shell, they are
 * kept there, so that any tool for it can change them.
 */
public final class Configurations {
  /** Marks one writing, so that its arrival at a component can be seen. */
  public static final String REVISION = "sojourn.revision";

  private static final String ADMIN = "org.osgi.service.cm.ConfigurationAdmin";
  private static final Duration PATIENCE = Duration.ofSeconds(2);
  private static final Duration POLL = Duration.ofMillis(5);

  private final BundleContext context;
  private final Map<String, Map<String, Object>> withoutAdmin = new ConcurrentHashMap<>();

  public Configurations(BundleContext context) {
    this.context = context;
  }

  /** All that have a value. */
  public Map<String, Map<String, Object>> all() {
    Map<String, Map<String, Object>> all = new HashMap<>(withoutAdmin);
    withAdmin(admin -> Admin.readInto(all, admin));
    return all;
  }

  /** Sets some keys, and removes those whose value is empty. */
  public synchronized void change(String pid, Map<String, ?> changes) {
    Map<String, Object> values = new HashMap<>(all().getOrDefault(pid, Map.of()));
    values.putAll(changes);
    values.values().removeIf(""::equals);
    long revision = System.nanoTime();
    values.put(REVISION, revision);
    boolean isComponent = isOffered("(component.name=" + pid + ")");
    if (withAdmin(admin -> Admin.write(pid, values, admin))) {
      withoutAdmin.remove(pid);
      // Declarative Services now restarts the component, and the next command must not miss it.
      while (isComponent
          && !isOffered("(" + REVISION + "=" + revision + ")")
          && System.nanoTime() - revision < PATIENCE.toNanos()) {
        LockSupport.parkNanos(POLL.toNanos());
      }
    } else {
      withoutAdmin.put(pid, values);
    }
  }

  private boolean isOffered(String filter) {
    try {
      return context.getAllServiceReferences(null, filter) != null;
    } catch (InvalidSyntaxException noSuchName) {
      return false;
    }
  }

  private boolean withAdmin(Function<Object, Boolean> action) {
    ServiceReference<?> reference = context.getServiceReference(ADMIN);
    Object admin = reference == null ? null : context.getService(reference);
    if (admin == null) {
      return false;
    }
    try {
      return action.apply(admin);
    } finally {
      context.ungetService(reference);
    }
  }

  /** A class of its own, since its package is imported only once the service is there. */
  private static final class Admin {
    static boolean readInto(Map<String, Map<String, Object>> all, Object admin) {
      try {
        Configuration[] found = ((ConfigurationAdmin) admin).listConfigurations(null);
        for (Configuration each : Objects.requireNonNullElse(found, new Configuration[0])) {
          Stream.ofNullable(each.getProperties())
              .map(stored -> new HashMap<>(FrameworkUtil.asMap(stored)))
              .forEach(values -> all.put("" + values.remove(Constants.SERVICE_PID), values));
        }
        return true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InvalidSyntaxException impossible) {
        throw new IllegalStateException(impossible);
      }
    }

    static boolean write(String pid, Map<String, Object> values, Object admin) {
      try {
        ((ConfigurationAdmin) admin)
            .getConfiguration(pid, "?")
            .update(FrameworkUtil.asDictionary(values));
        return true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
