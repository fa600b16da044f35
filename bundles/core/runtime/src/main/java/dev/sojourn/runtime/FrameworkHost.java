package dev.sojourn.runtime;

import dev.sojourn.runtime.loading.BundleHolds;
import dev.sojourn.runtime.loading.Configurations;
import dev.sojourn.runtime.loading.PluginFolders;
import dev.sojourn.runtime.loading.Runaways;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Loads plugins into the running framework. Public only so that the framework can create it. */
@Component
public final class FrameworkHost implements PluginHost {
  private final BundleContext context;
  private final PluginFolders folders;
  private final Configurations configurations;
  private final BundleHolds holds = new BundleHolds();

  @Activate
  public FrameworkHost(BundleContext context) {
    this.context = context;
    this.folders = new PluginFolders(context);
    this.configurations = new Configurations(context);
    String installed = context.getProperty("sojourn.plugins");
    if (installed != null) {
      folders.watch(Path.of(installed));
    }
  }

  @Override
  public Catalog open(List<Path> borrowed, Consumer<String> messages) {
    Catalog catalog = lend(borrowed, messages);
    if (catalog.settings().hasFiles()) {
      // Through a catalog of its own, so that the command does not hold every bundle.
      try (Catalog whole = lend(borrowed, messages)) {
        whole.settings().reportStrayFiles(whole.all(), messages);
      } catch (RuntimeException failure) {
        catalog.close();
        throw failure;
      }
    }
    return catalog;
  }

  private Catalog lend(List<Path> borrowed, Consumer<String> messages) {
    return new Catalog(
        new FrameworkPlugins(
            context, folders.lease(borrowed, messages), holds.open(), configurations));
  }

  @Override
  public Change beginChange(Set<Long> bundles) {
    holds.beginChange(bundles);
    return new Change() {
      @Override
      public boolean mustWait() {
        return holds.isHeld(bundles);
      }

      @Override
      public void await() {
        holds.awaitRelease(bundles);
      }

      @Override
      public void close() {
        holds.endChange();
      }
    };
  }

  @Override
  public void watch(Path folder) {
    folders.watch(folder);
  }

  @Override
  public void sync(Consumer<String> messages) {
    folders.sync(messages);
  }

  @Override
  public List<String> halt(Collection<Thread> threads) {
    holds.abandon(threads);
    return new Runaways(context).halt(threads);
  }
}
