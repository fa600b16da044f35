package dev.sojourn.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command line. */
final class Main {
  private Main() {}

  public static void main(String[] arguments) throws URISyntaxException {
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // Declarative Services would search for an XML parser anew for each component.
    System.getProperties()
        .putIfAbsent(
            "javax.xml.parsers.SAXParserFactory",
            "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl");
    if (List.of(arguments).contains("--verbose")) {
      System.setProperty(LoggingSetup.LEVEL, "DEBUG");
    }
    DeferredLogback.chooseUnlessConfigured();
    new WarmUp().start();
    StandardOutput stdout = new StandardOutput();
    PrintWriter err =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
    Path home =
        Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .resolve("../..")
            .normalize();
    String kept = System.getProperty("sojourn.cache", "");
    StartCache cache = new StartCache(home, kept.isEmpty() ? null : new File(kept));
    cache.dropStaleArchives();
    int status;
    try {
      String command = System.getProperty("sojourn.command", "");
      Sojourn sojourn = start(cache, command, List.of(arguments));
      // The process is ending, so there is nothing to gain from stopping each bundle.
      Runtime.getRuntime().addShutdownHook(new Thread(sojourn::deleteCache));

      if (List.of(arguments).indexOf("--pipe") == 0) {
        Pipe.serve(sojourn, stdout);
        status = 0;
      } else {
        status =
            sojourn.run(new PrintWriter(new OutputStreamWriter(stdout, UTF_8)), err, arguments);
      }
      stdout.requireWritten();
      if (status == 0 && Boolean.getBoolean("sojourn.recording")) {
        cache.recordFirstRun(command, sojourn.dormant().asked());
      }
    } catch (IOException | IllegalArgumentException e) {
      err.println("sojourn: " + e.getMessage());
      status = e instanceof IOException ? 1 : 2;
    }
    System.exit(status);
  }

  private static Sojourn start(StartCache cache, String command, List<String> arguments)
      throws IOException {
    String feature = "full";
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).startsWith("--feature=")) {
        feature = arguments.get(i).substring("--feature=".length());
      } else if (arguments.get(i).equals("--feature") && i + 1 < arguments.size()) {
        feature = arguments.get(i + 1);
      }
    }
    Map<String, String> settings = new HashMap<>();
    settings.put(
        "sojourn.interactive",
        System.getProperty(
            "sojourn.interactive",
            String.valueOf(
                System.getProperty("os.name").startsWith("Windows") && System.console() != null)));
    if (System.getProperty("sojourn.plugins") != null) {
      settings.put("sojourn.plugins", System.getProperty("sojourn.plugins"));
    }
    settings.put("sojourn.feature", feature);
    if (arguments.contains("--verbose")) {
      settings.put("ds.log.enabled", "true");
      settings.put("sojourn.verbose", "true");
    }
    // The shell shows and changes bundles, so there all of them run, the API among them.
    boolean shell = arguments.contains("shell");
    BuiltInJars jars =
        new BuiltInJars(cache.home(), shell ? "" : System.getProperty("java.class.path"));
    return new Sojourn(
        jars, Feature.read(cache.home(), feature), !shell, cache.servicesOf(command), settings);
  }
}
