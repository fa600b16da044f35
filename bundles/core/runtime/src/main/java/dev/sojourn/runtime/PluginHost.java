package dev.sojourn.runtime;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** The service that loads plugins. It is for fronts, such as the command line and the shell. */
@ProviderType
public interface PluginHost {
  /** A time in which no further command gets hold of some bundles' plugins. */
  @ProviderType
  interface Change extends AutoCloseable {
    /** Whether a running command still holds one. */
    boolean mustWait();

    /** Waits until none does. Interrupting the thread cancels the wait. */
    void await();

    @Override
    void close();
  }

  /** Announces that the bundles with these ids will be stopped, replaced or rewired. */
  Change beginChange(Set<Long> bundles);

  /**
   * The plugins for one command. They stay usable until the catalog is closed, even if their jars
   * are replaced or deleted meanwhile.
   *
   * @param folders more jars, which no other command sees
   * @param messages is told of each new jar that cannot serve
   */
  Catalog open(List<Path> folders, Consumer<String> messages);

  /** Loads the jars of a folder for all later commands. */
  void watch(Path folder);

  /** Installs, replaces and removes bundles as their jars have changed. */
  void sync(Consumer<String> messages);

  /**
   * Deals with the threads of a cancelled command that will not end: stops the third-party bundles
   * whose code they run, and lets no change wait for them.
   *
   * @return what was found and done, for the user
   */
  List<String> halt(Collection<Thread> threads);
}
