package dev.sojourn.features;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.repository.XMLResourceGenerator;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes what another container than our launcher needs: the installation's folder {@code osgi}.
 */
final class ContainerFiles {
  private static final String KARAF_FEATURE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="sojourn-%1$s">
        <feature name="sojourn" version="%1$s" description="A queueing workbench for server clusters">
      %2$s  </feature>
      </features>
      """;

  private ContainerFiles() {}

  /**
   * @param bundles without the shell, since a container has its own
   * @param logging the jars of SLF4J's API and of its simple logger
   */
  static void write(Path folder, List<BundleJar> bundles, List<BundleJar> logging)
      throws Exception {
    Files.createDirectories(folder);
    BundleJar slf4j = joinLogging(logging, folder.resolve("slf4j.jar"));
    new XMLResourceGenerator()
        .name("Sojourn")
        .increment(0)
        .indent(1)
        .resources(
            Stream.concat(bundles.stream(), Stream.of(slf4j)).map(BundleJar::resource).toList())
        .save(folder.resolve("index.xml").toFile());
    String version =
        bundles.stream()
            .filter(jar -> jar.name().equals("dev.sojourn.api"))
            .findFirst()
            .orElseThrow()
            .manifest()
            .getBundleVersion();
    Files.writeString(
        folder.resolve("karaf.xml"),
        KARAF_FEATURE.formatted(
            version, bundles.stream().map(ContainerFiles::entry).collect(Collectors.joining())));
  }

  /**
   * Karaf expands no property in a location, so it is relative to Karaf's folder. A bundle that is
   * marked as a dependency is installed only where Karaf has none like it.
   */
  private static String entry(BundleJar jar) {
    return "    <bundle%s>file:sojourn/bundles/%s</bundle>\n"
        .formatted(
            jar.name().matches("org\\.(osgi|apache\\.felix)\\..*") ? " dependency=\"true\"" : "",
            jar.file().getFileName());
  }

  /** As two bundles, SLF4J 2 and its logger would need SPI Fly to find each other. */
  private static BundleJar joinLogging(List<BundleJar> logging, Path file) throws Exception {
    String version = logging.get(0).manifest().getBundleVersion();
    try (Builder bundle = new Builder()) {
      bundle.setClasspath(logging.stream().map(jar -> jar.file().toFile()).toArray(File[]::new));
      bundle.setBundleSymbolicName("dev.sojourn.slf4j");
      bundle.setBundleVersion(version);
      bundle.setExportPackage("org.slf4j.*;version=" + version + ";-noimport:=true");
      bundle.setImportPackage("!*");
      bundle.setProperty(
          "-includeresource",
          "META-INF/services/org.slf4j.spi.SLF4JServiceProvider;"
              + "literal=org.slf4j.simple.SimpleServiceProvider");
      bundle.setProperty("-reproducible", "true");
      bundle.setProperty("-noextraheaders", "true");
      bundle.build().write(file.toFile());
    }
    return BundleJar.read(file, "").orElseThrow();
  }
}
