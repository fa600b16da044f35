package dev.sojourn.runtime.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Says in plain words why a bundle's plugins do not serve. */
public record BundleHealth(BundleContext context) {
  private static final String PACKAGE = "osgi.wiring.package";
  private static final Pattern TERM = Pattern.compile("(\\(!)?\\(([\\w.]+)(>?=)([^()]+)\\)");

  /** One of Sojourn's, or a library that the launcher has installed by reference or connected. */
  public static boolean isBuiltIn(Bundle bundle) {
    return isSojourns(bundle)
        || bundle.getLocation().startsWith("reference:")
        || bundle.getLocation().startsWith("connect:");
  }

  /** By its name, so that it holds in any container. */
  static boolean isSojourns(Bundle bundle) {
    return String.valueOf(bundle.getSymbolicName()).startsWith("dev.sojourn.")
        && !Installer.isFromFolder(bundle);
  }

  static boolean isFragment(Bundle bundle) {
    return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
  }

  /** Whether a bundle holds plugins, or is meant to, and does not run. */
  public static boolean isStoppedPlugin(Bundle bundle) {
    return bundle.getState() != Bundle.ACTIVE
        && !isFragment(bundle)
        && (hasComponents(bundle) || Installer.isFromFolder(bundle));
  }

  static boolean hasComponents(Bundle bundle) {
    return bundle.getHeaders("").get("Service-Component") != null;
  }

  /** The state of a bundle that does not serve, in a word. */
  public static String state(Bundle bundle) {
    return switch (bundle.getState()) {
      case Bundle.ACTIVE -> "waiting";
      case Bundle.INSTALLED -> "unresolved";
      default -> "stopped";
    };
  }

  /** What the bundle lacks; empty if nothing. */
  public String lack(Bundle bundle) {
    if (bundle.getState() == Bundle.ACTIVE) {
      return hasComponents(bundle) ? idleComponents(bundle) : MissingComponent.explain(bundle);
    }
    FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    if (bundle.getState() != Bundle.INSTALLED || wiring.resolveBundles(List.of(bundle))) {
      return "";
    }
    String missing =
        bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
            .filter(
                need ->
                    !"optional".equals(need.getDirectives().get("resolution"))
                        && need.getDirectives()
                            .getOrDefault("effective", "resolve")
                            .equals("resolve")
                        && wiring.findProviders(need).isEmpty())
            .map(this::describe)
            .collect(Collectors.joining("; "));
    return missing.isEmpty()
        ? "it does not resolve, because a bundle that it needs does not, or two versions of a"
            + " package clash"
        : "it needs " + missing;
  }

  private String describe(BundleRequirement need) {
    String filter = need.getDirectives().getOrDefault("filter", "");
    if (!need.getNamespace().equals(PACKAGE)) {
      return (need.getNamespace().equals("osgi.ee") ? "another Java version: " : "") + filter;
    }
    String name = "";
    StringBuilder range = new StringBuilder();
    for (Matcher term = TERM.matcher(filter); term.find(); ) {
      if (term.group(2).equals(PACKAGE)) {
        name = term.group(4);
      } else {
        range.append(term.group(1) == null ? " from version " : " to below ").append(term.group(4));
      }
    }
    String wanted = name;
    return "package "
        + name
        + range
        + Stream.of(context.getBundles())
            .map(bundle -> bundle.adapt(BundleRevision.class))
            .filter(Objects::nonNull)
            .flatMap(revision -> revision.getDeclaredCapabilities(PACKAGE).stream())
            .map(BundleCapability::getAttributes)
            .filter(offer -> wanted.equals(offer.get(PACKAGE)))
            .findFirst()
            .map(
                offer ->
                    ", and this installation has version "
                        + offer.get("version")
                        + " (rebuild the plugin against it)")
            .orElse(", which no bundle exports (add that bundle, or embed the library)");
  }

  private String idleComponents(Bundle bundle) {
    ServiceReference<ServiceComponentRuntime> reference =
        context.getServiceReference(ServiceComponentRuntime.class);
    ServiceComponentRuntime runtime = reference == null ? null : context.getService(reference);
    if (runtime == null) {
      return "";
    }
    try {
      List<String> faults = new ArrayList<>();
      for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
        for (ComponentConfigurationDTO state : runtime.getComponentConfigurationDTOs(component)) {
          Stream.of(state.unsatisfiedReferences)
              .forEach(
                  unmet ->
                      faults.add(component.name + " waits for the service '" + unmet.name + "'"));
          if (state.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
            faults.add(component.name + " failed to activate; --verbose shows why");
          }
        }
      }
      return String.join("; ", faults);
    } finally {
      context.ungetService(reference);
    }
  }
}
