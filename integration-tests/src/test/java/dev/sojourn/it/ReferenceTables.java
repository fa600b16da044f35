package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Writes the manual's tables from the product. A page asks for one with a comment, such as {@code
 * <!-- options solve --set --find -->} or {@code <!-- plugins cause -->}, and ends it with {@code
 * <!-- end -->}.
 */
final class ReferenceTables {
  private static final Pattern TABLE =
      Pattern.compile("(?s)(<!-- (options|plugins) ([^>]+) -->\n).*?(<!-- end -->)");
  private static final Pattern OPTION = Pattern.compile("^ {2,6}(?:-\\w, )?(--[a-z-]+(?: \\S+)?)");

  /** An option in a command's help. */
  record Option(String usage, String meaning) {
    String name() {
      return usage.split(" ", -1)[0];
    }
  }

  private ReferenceTables() {}

  /** A page's text with its tables written anew. */
  static String renewed(String page) {
    return TABLE
        .matcher(page)
        .replaceAll(
            found -> {
              List<String> words = List.of(found.group(3).split(" "));
              List<String> names = words.subList(1, words.size());
              String table =
                  found.group(2).equals("options")
                      ? optionTable(words.get(0), names)
                      : pluginTable(words.get(0), names);
              return Matcher.quoteReplacement(found.group(1) + table + found.group(4));
            });
  }

  static List<Option> options(String command) {
    List<String> lines = Product.run(command + " --help").ok().out().lines().toList();
    int column =
        lines.stream().mapToInt(line -> line.indexOf("Show this help")).max().orElseThrow();
    List<Option> options = new ArrayList<>();
    for (String line : lines) {
      boolean hasMeaning = line.length() > column && line.charAt(column - 1) == ' ';
      String meaning = hasMeaning ? line.substring(column).strip() : "";
      Matcher start = OPTION.matcher(hasMeaning ? line.substring(0, column) : line);
      if (start.find()) {
        options.add(
            new Option(start.group(1).replaceFirst("\\[,\\S+\\.\\.\\.]$", ",..."), meaning));
      } else if (!options.isEmpty() && line.startsWith(" ".repeat(column))) {
        Option begun = options.remove(options.size() - 1);
        // The help breaks lines after a hyphen too.
        options.add(
            new Option(
                begun.usage,
                (begun.meaning + (begun.meaning.matches(".*\\w-") ? "" : " ") + meaning).strip()));
      }
    }
    return options;
  }

  /** What each plugin of a kind says of itself, by name. */
  static Map<String, String> plugins(String kind) {
    Map<String, String> found = new TreeMap<>();
    for (Json row : Product.json("plugins").json().table("plugins")) {
      if (row.get("service").text().equals(kind)) {
        found.put(row.get("name").text(), row.get("about").text());
      }
    }
    return found;
  }

  private static String optionTable(String command, List<String> names) {
    Map<String, Option> known =
        options(command).stream().collect(Collectors.toMap(Option::name, option -> option));
    assertThat(known).as("the options of %s", command).containsKeys(names.toArray(String[]::new));
    return table(
        List.of("Option", "Meaning"),
        names.stream()
            .map(known::get)
            .map(option -> List.of("`" + option.usage + "`", withCode(option.meaning))));
  }

  private static String pluginTable(String kind, List<String> names) {
    Map<String, String> known = plugins(kind);
    Stream<String> listed = names.isEmpty() ? known.keySet().stream() : names.stream();
    return kind.equals("policy")
        ? table(
            List.of("Policy", "How it chooses", "The balancer must know"),
            listed.map(name -> policyRow(name, known.get(name))))
        : table(
            List.of("`" + kind + "`", "Meaning"),
            listed.map(name -> List.of("`" + name + "`", withCode(known.get(name)))));
  }

  private static List<String> policyRow(String name, String about) {
    BundleContext context = Product.context();
    try {
      ServiceReference<Policy> policy =
          context
              .getServiceReferences(Policy.class, "(sojourn.name=" + name + ")")
              .iterator()
              .next();
      Object aliases = policy.getProperty("sojourn.aliases");
      Stream<String> others =
          aliases instanceof String[] several
              ? Stream.of(several)
              : Stream.ofNullable((String) aliases);
      String needs =
          context.getService(policy).needs().stream()
              .sorted()
              .map(Knowledge::words)
              .collect(Collectors.joining(", "));
      context.ungetService(policy);
      return List.of(
          Stream.concat(Stream.of(name), others).collect(Collectors.joining("` or `", "`", "`")),
          withCode(about),
          needs.isEmpty() ? "nothing" : needs);
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private static String withCode(String text) {
    return text.replaceAll("--[a-z-]+", "`$0`").replaceFirst("\\.$", "");
  }

  private static String table(List<String> heads, Stream<List<String>> rows) {
    return row(heads)
        + "|---".repeat(heads.size())
        + "|\n"
        + rows.map(ReferenceTables::row).collect(Collectors.joining());
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
