package dev.sojourn.runtime.loading;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.util.Enumeration;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Bundle;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Reads the Metatype files that bnd writes for components with {@code @Designate}. */
public final class Designations {
  private Designations() {}

  /** The annotation that declares a component's settings, if it has one. */
  public static Optional<Class<? extends Annotation>> settingsOf(Bundle bundle, String component) {
    Enumeration<URL> files = bundle.findEntries("OSGI-INF/metatype", "*.xml", false);
    while (files != null && files.hasMoreElements()) {
      Optional<String> id = definitionOf(component, files.nextElement());
      if (id.isPresent()) {
        try {
          Class<?> type = bundle.loadClass(id.get());
          return type.isAnnotation()
              ? Optional.of(type.asSubclass(Annotation.class))
              : Optional.empty();
        } catch (ClassNotFoundException anIdOfItsOwn) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> definitionOf(String component, URL file) {
    try (InputStream in = file.openStream()) {
      NodeList objects =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(in)
              .getElementsByTagName("Object");
      return IntStream.range(0, objects.getLength())
          .mapToObj(i -> (Element) objects.item(i))
          .filter(
              object -> ((Element) object.getParentNode()).getAttribute("pid").equals(component))
          .map(object -> object.getAttribute("ocdref"))
          .findFirst();
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the Metatype file " + file.getPath() + " is damaged", e);
    }
  }
}
