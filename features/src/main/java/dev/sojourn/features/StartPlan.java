package dev.sojourn.features;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the properties that the launcher's {@code Feature} reads. */
final class StartPlan {
  private static final String API = "dev.sojourn.api";

  private StartPlan() {}

  /**
   * @param embedded those of the bundles that serve a program that embeds Sojourn
   */
  static String of(Wiring wiring, List<BundleJar> bundles, List<BundleJar> embedded)
      throws IOException {
    Map<String, List<BundleJar>> byService = new TreeMap<>();
    for (BundleJar jar : bundles) {
      jar.services()
          .forEach(key -> byService.computeIfAbsent(key, k -> new ArrayList<>()).add(jar));
    }
    BundleJar api = wiring.matching(API).get(0);
    List<String> lines = new ArrayList<>();
    lines.add("# Made by the build. A number is a place in the list 'bundles', counted from 0.");
    lines.add(
        bundles.stream()
            .map(jar -> jar.file().getFileName().toString())
            .collect(Collectors.joining(" \\\n  ", "bundles = ", "")));
    lines.add("embedded = " + places(embedded, bundles));
    lines.add("api = " + places(List.of(api), bundles));
    lines.add("api.exports = " + api.exports());
    byService.forEach(
        (service, offering) -> {
          List<BundleJar> needed = wiring.startingWith(offering, bundles, false);
          List<BundleJar> optional = new ArrayList<>(wiring.startingWith(offering, bundles, true));
          optional.removeAll(needed);
          lines.add("start." + service + " = " + places(needed, bundles));
          if (!optional.isEmpty()) {
            lines.add("optional." + service + " = " + places(optional, bundles));
          }
        });
    return String.join("\n", lines) + "\n";
  }

  private static String places(List<BundleJar> some, List<BundleJar> all) {
    return some.stream().map(jar -> "" + all.indexOf(jar)).collect(Collectors.joining(" "));
  }
}
