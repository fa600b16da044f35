package dev.sojourn.it.felix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Packs a fixture as a Declarative Services bundle. */
public final class PluginJar {
  private static final String IMPORTS =
      "dev.sojourn.api,dev.sojourn.api.command,dev.sojourn.api.policy,dev.sojourn.api.solve,dev.sojourn.numerics.chain,org.osgi.framework";

  private PluginJar() {}

  /** A bundle with no plugin, which exports a package with one text in it. */
  public static byte[] library(String name, String text) throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "test.library",
            "Export-Package",
            name)
        .forEach(manifest.getMainAttributes()::putValue);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      jar.putNextEntry(new JarEntry(name.replace('.', '/') + "/text"));
      jar.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  /** As if its author had forgotten {@code @Component}. */
  public static byte[] withoutComponent(String name, Class<?> type) throws IOException {
    return pack(name, type, "", "", false);
  }

  /** The fixture can read the setting from its bundle's headers. */
  public static byte[] of(String name, Class<?> type, String setting) throws IOException {
    return of(name, type, setting, "");
  }

  /** The further import begins with a comma. */
  public static byte[] of(String name, Class<?> type, String setting, String furtherImport)
      throws IOException {
    return pack(name, type, setting, furtherImport, true);
  }

  private static byte[] pack(
      String name, Class<?> type, String setting, String furtherImport, boolean component)
      throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "test." + name,
            "Setting",
            setting,
            "Import-Package",
            IMPORTS + furtherImport)
        .forEach(manifest.getMainAttributes()::putValue);
    if (component) {
      manifest.getMainAttributes().putValue("Service-Component", "component.xml");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      jar.putNextEntry(new JarEntry("component.xml"));
      jar.write(
          ("<scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.4.0' name='"
                  + name
                  + "'><implementation class='"
                  + type.getName()
                  + "'/><property name='sojourn.name' value='"
                  + name
                  + "'/><property name='service.ranking' type='Integer'"
                  + " value='100'/><service><provide interface='"
                  + type.getInterfaces()[0].getName()
                  + "'/></service></scr:component>")
              .getBytes(UTF_8));
      List<Class<?>> classes = new ArrayList<>(List.of(Fixtures.class, type));
      classes.addAll(List.of(type.getDeclaredClasses()));
      for (Class<?> packed : classes) {
        String file = packed.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(file));
        try (InputStream bytecode = PluginJar.class.getResourceAsStream("/" + file)) {
          bytecode.transferTo(jar);
        }
      }
    }
    return bytes.toByteArray();
  }
}
