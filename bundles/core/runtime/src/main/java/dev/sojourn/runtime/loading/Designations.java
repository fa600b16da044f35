package dev.sojourn.runtime.loading;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Bundle;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** Reads the Metatype file that bnd writes for a component with {@code @Designate}. */
public final class Designations {
  private Designations() {}

  /** The annotation that declares a component's settings, if it has one. */
  public static Optional<Class<? extends Annotation>> settingsOf(Bundle bundle, String component) {
    URL file = bundle.getEntry("OSGI-INF/metatype/" + component + ".xml");
    if (file == null) {
      return Optional.empty();
    }
    try (InputStream in = file.openStream()) {
      Element designated =
          (Element)
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .parse(in)
                  .getElementsByTagName("Object")
                  .item(0);
      Class<?> type =
          designated == null ? Object.class : bundle.loadClass(designated.getAttribute("ocdref"));
      return type.isAnnotation()
          ? Optional.of(type.asSubclass(Annotation.class))
          : Optional.empty();
    } catch (ClassNotFoundException anIdOfItsOwn) {
      return Optional.empty();
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the Metatype file of " + component + " is damaged", e);
    }
  }
}
