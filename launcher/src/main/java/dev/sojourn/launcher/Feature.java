package dev.sojourn.launcher;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;

/**
 * The bundles that may start, and which of them each service needs. The build has worked that out.
 *
 * @param usable the jars that are not left out
 */
record Feature(Properties plan, List<String> listed, List<String> usable) {
  private static final String ENDING = ".properties";

  static Feature read(Path home, String name) throws IOException {
    Path folder = home.resolve("features");
    String[] files = folder.toFile().list();
    if (files == null) {
      throw new IOException(home + " is no installation of Sojourn: it has no folder 'features'");
    }
    TreeSet<String> known = new TreeSet<>();
    for (String file : files) {
      if (file.endsWith(ENDING)) {
        known.add(file.substring(0, file.length() - ENDING.length()));
      }
    }
    if (!known.contains(name)) {
      throw new IllegalArgumentException(
          "there is no feature '" + name + "'. Known: " + String.join(", ", known) + ".");
    }
    Properties plan = new Properties();
    try (InputStream in = new FileInputStream(folder.resolve(name + ENDING).toFile())) {
      plan.load(in);
    }
    List<String> jars = List.of(plan.getProperty("bundles", "").split(" "));
    for (String jar : jars) {
      if (!home.resolve("bundles").resolve(jar).toFile().isFile()) {
        throw new IOException(
            "the installation in " + home + " lacks the bundle " + jar + ". Unpack it again.");
      }
    }
    return new Feature(plan, jars, jars);
  }

  /** Without the shell. */
  Feature embedded() {
    return new Feature(plan, listed, select("embedded"));
  }

  /** For a framework that takes the API from the class path. */
  Feature withoutApi() {
    List<String> rest = jars();
    rest.removeAll(select("api"));
    return new Feature(plan, listed, rest);
  }

  String apiExports() {
    return plan.getProperty("api.exports", "");
  }

  List<String> jars() {
    return new ArrayList<>(usable);
  }

  boolean offers(String service) {
    return plan.containsKey("start." + service);
  }

  /** The providers of a service with all that they need. */
  List<String> jarsFor(String service) {
    return select("start." + service);
  }

  /** What those providers import optionally. */
  List<String> optionalJarsFor(String service) {
    return select("optional." + service);
  }

  private List<String> select(String key) {
    List<String> jars = new ArrayList<>();
    for (String place : plan.getProperty(key, "").split(" ", -1)) {
      if (!place.isEmpty() && usable.contains(listed.get(Integer.parseInt(place)))) {
        jars.add(listed.get(Integer.parseInt(place)));
      }
    }
    return jars;
  }
}
