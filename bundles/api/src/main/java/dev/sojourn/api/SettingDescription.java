package dev.sojourn.api;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * What {@code @AttributeDefinition} said of a setting. That annotation is gone at run time, so this
 * is from the Metatype file that bnd writes beside the classes, which a plain unit test finds too.
 */
record SettingDescription(String about, double least, double most, List<String> choices) {
  private static final SettingDescription NONE =
      new SettingDescription("", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of());

  private static final ClassValue<Map<String, SettingDescription>> BY_ID =
      new ClassValue<>() {
        @Override
        protected Map<String, SettingDescription> computeValue(Class<?> type) {
          return read(type);
        }
      };

  static SettingDescription of(Class<?> type, String id) {
    return BY_ID.get(type).getOrDefault(id, NONE);
  }

  private static Map<String, SettingDescription> read(Class<?> type) {
    Map<String, SettingDescription> found = new HashMap<>();
    String file = "/OSGI-INF/metatype/" + type.getName() + ".xml";
    try (InputStream in = type.getResourceAsStream(file)) {
      if (in != null) {
        Element root =
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(in)
                .getDocumentElement();
        children(root, "AD").forEach(each -> found.put(each.getAttribute("id"), describe(each)));
      }
      return found;
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException(file + " cannot be read", e);
    }
  }

  private static SettingDescription describe(Element attribute) {
    return new SettingDescription(
        attribute.getAttribute("description"),
        attribute.hasAttribute("min")
            ? Double.parseDouble(attribute.getAttribute("min"))
            : NONE.least,
        attribute.hasAttribute("max")
            ? Double.parseDouble(attribute.getAttribute("max"))
            : NONE.most,
        children(attribute, "Option").stream().map(each -> each.getAttribute("value")).toList());
  }

  private static List<Element> children(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      elements.add((Element) nodes.item(i));
    }
    return elements;
  }
}
