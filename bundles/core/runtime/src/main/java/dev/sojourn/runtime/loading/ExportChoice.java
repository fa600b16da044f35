package dev.sojourn.runtime.loading;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Chooses among the bundles that export a package. Left alone, the resolver prefers whichever is
 * resolved already: a replaced bundle to its successor, and our version of a library to the one
 * that a plugin has brought.
 */
record ExportChoice(BundleContext context, Set<Bundle> retired) implements ResolverHook {
  /** The fronts and the framework read these types from a plugin, so there must be one of each. */
  private static final List<String> ALWAYS_SHARED =
      List.of("dev.sojourn.", "picocli.", "org.slf4j.", "org.osgi.");

  @Override
  public void filterMatches(BundleRequirement need, Collection<BundleCapability> offers) {
    offers.removeIf(offer -> retired.contains(exporter(offer)));
    if (!need.getNamespace().equals(PackageNamespace.PACKAGE_NAMESPACE) || offers.isEmpty()) {
      return;
    }
    Bundle importer = need.getRevision().getBundle();
    String name =
        "" + offers.iterator().next().getAttributes().get(PackageNamespace.PACKAGE_NAMESPACE);
    if (BundleHealth.isBuiltIn(importer)) {
      offers.removeIf(offer -> Installer.isFromFolder(exporter(offer)));
    } else if (Installer.isFromFolder(importer) && offers.size() > 1) {
      prefer(
          offers,
          isShared(name)
              ? other -> !Installer.isFromFolder(other)
              : other -> Installer.areNeighbours(importer, other));
    }
  }

  private static Bundle exporter(BundleCapability offer) {
    return offer.getRevision().getBundle();
  }

  private static void prefer(Collection<BundleCapability> offers, Predicate<Bundle> preferred) {
    if (offers.stream().map(ExportChoice::exporter).anyMatch(preferred)) {
      offers.removeIf(offer -> !preferred.test(exporter(offer)));
    }
  }

  /** Also true of a library whose types appear in the signatures of our own exports. */
  private boolean isShared(String packageName) {
    return ALWAYS_SHARED.stream().anyMatch((packageName + ".")::startsWith)
        || Stream.of(context.getBundles())
            .filter(BundleHealth::isSojourns)
            .flatMap(bundle -> Stream.ofNullable(bundle.adapt(BundleRevision.class)))
            .flatMap(
                revision ->
                    revision.getDeclaredCapabilities(PackageNamespace.PACKAGE_NAMESPACE).stream())
            .map(export -> export.getDirectives().getOrDefault("uses", ""))
            .anyMatch(uses -> List.of(uses.split(",", -1)).contains(packageName));
  }

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> others) {
    others.removeIf(other -> retired.contains(exporter(other)));
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void end() {}
}
