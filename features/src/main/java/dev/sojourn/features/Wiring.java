package dev.sojourn.features;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.resource.Requirement;

/** Which bundles need which. Every list that it returns is in the order of names. */
final class Wiring {
  private static final String PACKAGE = "osgi.wiring.package";
  private static final Set<String> LEFT_TO_THE_CONTAINER =
      Set.of("osgi.ee", "osgi.native", "osgi.service");

  private static final Set<String> JDK_PACKAGES =
      ModuleLayer.boot().modules().stream()
          .flatMap(module -> module.getPackages().stream())
          .collect(Collectors.toSet());

  private final List<BundleJar> available;
  private final List<BundleJar> container;
  private final Map<Requirement, List<BundleJar>> providers = new HashMap<>();

  /** The jars of the {@code container} are on the launcher's class path, and are not installed. */
  Wiring(List<BundleJar> available, List<BundleJar> container) {
    this.available = available;
    this.container = container;
  }

  /** The bundles whose names fit any of the blank-separated patterns. */
  List<BundleJar> matching(String patterns) {
    Set<BundleJar> found = new HashSet<>();
    for (String pattern : patterns.strip().split("\\s+", -1)) {
      String expression = Pattern.quote(pattern).replace("*", "\\E.*\\Q");
      List<BundleJar> fitting =
          available.stream().filter(jar -> jar.name().matches(expression)).toList();
      if (fitting.isEmpty() && !pattern.contains("*")) {
        throw new IllegalArgumentException(
            "features.properties names " + pattern + ", which features/pom.xml does not bring");
      }
      found.addAll(fitting);
    }
    return sorted(found);
  }

  /** These bundles, and all without which they would not resolve. */
  List<BundleJar> resolve(Collection<BundleJar> roots) {
    return closure(
        roots,
        (jar, need) -> {
          if (isOptional(need) || LEFT_TO_THE_CONTAINER.contains(need.getNamespace())) {
            return List.of();
          }
          List<BundleJar> offers = providers(jar, need);
          if (offers.isEmpty() && !isMetWithoutABundle(jar, need)) {
            throw new IllegalArgumentException(
                jar.name()
                    + " requires "
                    + need.getDirectives().get("filter")
                    + ", which no bundle provides. Export it, or embed a library that is no"
                    + " bundle with -conditionalpackage in the module's bnd.bnd.");
          }
          return offers.stream().limit(1).toList();
        });
  }

  /** These bundles, and all of the feature that they import from, optionally too if asked. */
  List<BundleJar> startingWith(
      Collection<BundleJar> wanted, List<BundleJar> feature, boolean optionalToo) {
    // An optional import is wired at the start or never, but an extender's are dynamic too.
    return closure(
        wanted,
        (jar, need) ->
            isDynamic(need) || (isOptional(need) && (jar.isExtender() || !optionalToo))
                ? List.of()
                : providers(jar, need).stream().filter(feature::contains).toList());
  }

  private List<BundleJar> closure(
      Collection<BundleJar> roots, BiFunction<BundleJar, Requirement, List<BundleJar>> follow) {
    Set<BundleJar> found = new HashSet<>();
    Deque<BundleJar> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      BundleJar jar = open.pop();
      if (found.add(jar)) {
        jar.requirements().forEach(need -> open.addAll(follow.apply(jar, need)));
      }
    }
    return sorted(found);
  }

  private List<BundleJar> providers(BundleJar jar, Requirement need) {
    return providers.computeIfAbsent(
        need,
        key ->
            isMetWithoutABundle(jar, need)
                ? List.of()
                : available.stream().filter(other -> other.meets(need)).toList());
  }

  private boolean isMetWithoutABundle(BundleJar jar, Requirement need) {
    return jar.meets(need)
        || container.stream().anyMatch(other -> other.meets(need))
        || (need.getNamespace().equals(PACKAGE)
            && JDK_PACKAGES.contains(String.valueOf(need.getAttributes().get(PACKAGE))));
  }

  private static boolean isOptional(Requirement need) {
    return "optional".equals(need.getDirectives().get("resolution")) || isDynamic(need);
  }

  private static boolean isDynamic(Requirement need) {
    return "dynamic".equals(need.getDirectives().get("resolution"));
  }

  private static List<BundleJar> sorted(Collection<BundleJar> jars) {
    return jars.stream().sorted(Comparator.comparing(BundleJar::name)).toList();
  }
}
