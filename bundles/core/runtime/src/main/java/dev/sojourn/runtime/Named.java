package dev.sojourn.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One plugin, with its name. Once it has been used, it stays the same object for the rest of the
 * command.
 */
public final class Named<T> {
  /** A plugin's registration: in the framework, or in a test. */
  interface Registration {
    @Nullable Object property(String key);

    /** The plugin, or null if it cannot be activated. */
    @Nullable Object acquire();

    default Optional<Class<? extends Annotation>> settingsType() {
      return Optional.empty();
    }

    default void release() {}

    default boolean withdrawn() {
      return false;
    }
  }

  private final String interfaceName;
  private final Registration registration;
  private final String bundle;
  private final String version;
  private @Nullable T instance;
  private @Nullable Optional<Class<? extends Annotation>> settingsType;

  Named(String interfaceName, Registration registration, String bundle, String version) {
    this.interfaceName = interfaceName;
    this.registration = registration;
    this.bundle = bundle;
    this.version = version;
  }

  /** Names an object that no framework holds, for {@link Catalog#of(List)}. */
  public static <T> Named<T> of(Service<T> service, String name, T plugin) {
    Registration fixed =
        new Registration() {
          @Override
          public @Nullable Object property(String key) {
            return key.equals("sojourn.name") || key.equals("service.id") ? name : null;
          }

          @Override
          public Object acquire() {
            return plugin;
          }
        };
    return new Named<>(service.type().getName(), fixed, "none", "0.0.0");
  }

  /** The word that users type. */
  public String name() {
    return String.valueOf(
        Objects.requireNonNullElse(registration.property("sojourn.name"), bundle));
  }

  /** One line for the list of plugins. */
  public String about() {
    return String.valueOf(Objects.requireNonNullElse(registration.property("sojourn.about"), ""));
  }

  /** The word for its kind, such as "solver". */
  public String kind() {
    return Service.wordFor(interfaceName);
  }

  /** The symbolic name of its bundle. */
  public String bundle() {
    return bundle;
  }

  /** The version of its bundle. */
  public String version() {
    return version;
  }

  /** The name under which Configuration Admin keeps its settings. */
  public String pid() {
    return String.valueOf(Objects.requireNonNullElse(registration.property("component.name"), ""));
  }

  synchronized Optional<Class<? extends Annotation>> settingsType() {
    if (settingsType == null) {
      settingsType = registration.settingsType();
    }
    return settingsType;
  }

  String interfaceName() {
    return interfaceName;
  }

  Object id() {
    return requireNonNull(registration.property("service.id"));
  }

  boolean answersTo(String word) {
    Object aliases = registration.property("sojourn.aliases");
    return name().equalsIgnoreCase(word)
        || (aliases instanceof String[] several
            ? List.of(several).contains(word)
            : word.equals(aliases));
  }

  /**
   * Calls the plugin. Whatever it throws, other than a refusal of the input, becomes a fault with
   * its name.
   */
  public <R> R call(Function<T, R> action) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    try {
      T plugin = instance();
      // A library that the plugin brings may look for its own parts through this loader.
      thread.setContextClassLoader(plugin.getClass().getClassLoader());
      return requireNonNull(action.apply(plugin), "it returned nothing");
    } catch (InputException
        | ComputationException
        | CancellationException
        | OutOfMemoryError passed) {
      throw passed;
    } catch (Throwable failure) {
      throw fault(failure);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  /** Blames this plugin for a failure. */
  public PluginFault fault(Throwable failure) {
    String what =
        registration.withdrawn()
            ? "was stopped or replaced while this command ran. Run the command again"
            : "failed: " + PluginFault.describe(failure);
    return new PluginFault(kind() + " '" + name() + "' (bundle " + bundle + ") " + what, failure);
  }

  @SuppressWarnings("unchecked")
  private synchronized T instance() {
    if (instance == null) {
      instance =
          (T)
              requireNonNull(
                  registration.acquire(), "it could not be activated; --verbose shows why");
    }
    return instance;
  }

  synchronized boolean wasCalled() {
    return instance != null;
  }

  synchronized void release() {
    if (instance != null) {
      registration.release();
      instance = null;
    }
  }
}
