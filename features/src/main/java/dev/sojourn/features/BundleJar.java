package dev.sojourn.features;

import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.resource.ResourceBuilder;
import aQute.bnd.osgi.resource.ResourceUtils;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * A bundle, as bnd reads it.
 *
 * @param resource its capabilities and requirements
 */
record BundleJar(String name, Path file, Domain manifest, Resource resource) {
  /**
   * Empty for a jar that is no bundle. The {@code folder} leads to it from the repository index.
   */
  static Optional<BundleJar> read(Path file, String folder) throws IOException {
    Domain manifest = Domain.domain(file.toFile());
    if (manifest == null || manifest.getBundleSymbolicName() == null) {
      return Optional.empty();
    }
    // From the manifest alone: bnd's view of a multi-release jar is no standard that others read.
    ResourceBuilder resource = new ResourceBuilder();
    resource.addManifest(manifest);
    resource.addContentCapability(
        URI.create(folder + file.getFileName()),
        sha256(file),
        Files.size(file),
        "application/vnd.osgi.bundle");
    return Optional.of(
        new BundleJar(manifest.getBundleSymbolicName().getKey(), file, manifest, resource.build()));
  }

  private static String sha256(Path file) throws IOException {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    } catch (NoSuchAlgorithmException everyJavaHasIt) {
      throw new IllegalStateException(everyJavaHasIt);
    }
  }

  List<Requirement> requirements() {
    return resource.getRequirements(null);
  }

  boolean meets(Requirement requirement) {
    return resource.getCapabilities(requirement.getNamespace()).stream()
        .anyMatch(ResourceUtils.matcher(requirement));
  }

  boolean isExtender() {
    return !resource.getCapabilities("osgi.extender").isEmpty();
  }

  /** Its {@code Export-Package}, without the {@code uses} clauses. */
  String exports() {
    Parameters exports = manifest.getExportPackage();
    exports.values().forEach(attributes -> attributes.remove("uses:"));
    return exports.toString();
  }

  /** What a command may ask for: {@code INTERFACE}, and {@code INTERFACE/NAME} for each plugin. */
  Set<String> services() throws IOException {
    Set<String> services = new TreeSet<>();
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (String path : new Parameters(manifest.get("Service-Component", "")).keySet()) {
        ZipEntry description = jar.getEntry(path);
        Element component =
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(jar.getInputStream(description))
                .getDocumentElement();
        for (Element provide : children(component, "provide")) {
          String type = provide.getAttribute("interface");
          services.add(type);
          children(component, "property").stream()
              .filter(property -> property.getAttribute("name").equals("sojourn.name"))
              .forEach(property -> services.add(type + "/" + property.getAttribute("value")));
        }
      }
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("a component of " + file + " cannot be read", e);
    }
    return services;
  }

  private static List<Element> children(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      elements.add((Element) nodes.item(i));
    }
    return elements;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BundleJar jar && file.equals(jar.file);
  }

  @Override
  public int hashCode() {
    return file.hashCode();
  }
}
