package dev.sojourn.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Files that make later starts quicker: the services that each command asks for, and the class
 * archives that {@code bin/sojourn} has Java record. Any of them may be missing or deleted at any
 * time.
 *
 * @param folder null if nothing is kept
 */
record StartCache(Path home, @Nullable File folder) {
  /** Java ignores an archive of another JDK, folder or jar in silence, so such are deleted here. */
  void dropStaleArchives() {
    String stamp =
        System.getProperty("java.vm.version")
            + " "
            + home
            + " "
            + stamp(jarsIn("lib"))
            + stamp(jarsIn("bundles"));
    if (folder != null && !read("java.txt").equals(stamp)) {
      for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
        if (file.getName().endsWith(".jsa")) {
          file.delete();
        }
      }
      write("java.txt", stamp);
    }
  }

  /**
   * Notes a command's first run that did its work: the services that it asked for, and that the
   * next {@code bin/sojourn} may take its class archive into use.
   */
  void recordFirstRun(String command, List<String> services) {
    write(
        command + ".services",
        services.contains(DormantBundles.ALL) ? "" : String.join("\n", services));
    write("draft.ok", "");
  }

  /** What the command's first run asked for. */
  List<String> servicesOf(String command) {
    return read(command + ".services").lines().toList();
  }

  private File[] jarsIn(String name) {
    List<File> jars = new ArrayList<>();
    for (File file :
        Objects.requireNonNullElse(home.resolve(name).toFile().listFiles(), new File[0])) {
      if (file.getName().endsWith(".jar")) {
        jars.add(file);
      }
    }
    File[] sorted = jars.toArray(new File[0]);
    Arrays.sort(sorted);
    return sorted;
  }

  private static String stamp(File[] jars) {
    StringBuilder stamp = new StringBuilder();
    for (File jar : jars) {
      stamp.append(jar.getName() + " " + jar.length() + " " + jar.lastModified() + " ");
    }
    return stamp.toString();
  }

  private String read(String name) {
    if (folder == null) {
      return "";
    }
    try (InputStream in = new FileInputStream(new File(folder, name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException notKept) {
      return "";
    }
  }

  /** By way of a draft, since several commands may start at once. */
  private void write(String name, String text) {
    if (folder == null) {
      return;
    }
    File draft = new File(folder, name + "." + ProcessHandle.current().pid());
    try (OutputStream out = new FileOutputStream(draft)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException onlySlowerNextTime) {
      draft.delete();
      return;
    }
    if (!draft.renameTo(new File(folder, name))) {
      draft.delete();
    }
  }
}
