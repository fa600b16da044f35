package dev.sojourn.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.owasp.encoder.Encode;

/**
 * One page that holds its own style and chart library, and loads nothing. Users' text reaches it
 * only through {@link #text}.
 */
@Component
@Plugin(name = "html", aliases = "htm", about = "One self-contained page, with charts")
public final class HtmlReport implements Report {
  private static final String PLAN_KEY =
      "Mean, p50 and p99 are response times in the replay. Slowdown is response time over a"
          + " request's own work. Busiest is the load on the busiest server. The mean by analysis"
          + " is a cross-check, where queueing theory applies.";

  @Override
  public void write(List<Result> results, Writer out) throws IOException {
    out.write(
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\">\n"
            + "<head>\n"
            + "<meta charset=\"utf-8\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
            + " 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    out.write(
        "<title>"
            + text(results.stream().map(Result::title).findFirst().orElse("Sojourn"))
            + "</title>\n<style>\n"
            + resource("page.css")
            + "</style>\n</head>\n<body>\n<main>\n");
    for (Result result : results) {
      article(result, out);
    }
    out.write("</main>\n");
    if (results.stream().anyMatch(result -> !result.charts().isEmpty())) {
      out.write(
          "<script>\n"
              + resource("echarts.common.min.js")
              + "\n</script>\n<script>\n"
              + resource("charts.js")
              + "</script>\n");
    }
    out.write("</body>\n</html>\n");
  }

  private static String text(String raw) {
    return Encode.forHtml(raw);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        requireNonNull(HtmlReport.class.getResourceAsStream("/page/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void article(Result result, Writer out) throws IOException {
    out.write("<article>\n<h1>" + text(result.title()) + "</h1>\n");
    for (int i = 0; i < result.summary().size(); i++) {
      out.write((i == 0 ? "<p class=\"lead\">" : "<p>") + text(result.summary().get(i)) + "</p>\n");
    }
    Object best = result.measures().get("bestPolicy");
    if (best == null && !result.measures().isEmpty()) {
      Table.Builder measures =
          new Table.Builder("measures", "Measures").columns("measure", "value");
      result.measures().forEach((name, value) -> measures.row(name, result.unit(name).show(value)));
      table(measures.build(), "", out);
    }
    // The main table comes before the charts, and details after them.
    List<Table> main =
        result.tables().stream().limit(1).filter(table -> !table.name().equals("levels")).toList();
    for (Table table : main) {
      table(table, String.valueOf(best), out);
    }
    if (!result.warnings().isEmpty()) {
      out.write(
          "<section class=\"warnings\">\n<h2>Before you rely on this</h2>\n<ul>\n"
              + result.warnings().stream()
                  .map(warning -> "<li>" + text(warning) + "</li>\n")
                  .collect(Collectors.joining())
              + "</ul>\n</section>\n");
    }
    out.write("<div class=\"charts\">\n");
    for (Chart chart : result.charts()) {
      out.write(
          "<section>\n<h2>"
              + text(chart.title())
              + "</h2>\n<p class=\"note\">"
              + text(chart.caption())
              + "</p>\n<div class=\"chart\" role=\"img\" aria-label=\""
              + text(chart.title())
              + "\" data-chart=\""
              + text(ChartData.json(chart))
              + "\"></div>\n</section>\n");
    }
    out.write("</div>\n");
    for (Table table : result.tables().subList(main.size(), result.tables().size())) {
      table(table, "", out);
    }
    for (String key : List.of("distribution", "configuration")) {
      Object value = result.attributes().get(key);
      if (value != null) {
        out.write(
            "<section>\n<h2>The "
                + key
                + "</h2>\n<pre>"
                + text(
                    value instanceof Map ? value.toString().replace("=", ": ") : value.toString())
                + "</pre>\n</section>\n");
      }
    }
    String facts =
        Stream.concat(
                result.attributes().entrySet().stream()
                    .filter(entry -> Set.of("solver", "fitter").contains(entry.getKey())),
                result.diagnostics().entrySet().stream())
            .map(entry -> entry.getKey() + ": " + Unit.ROUGH.show(entry.getValue()))
            .collect(Collectors.joining("; "));
    out.write("<p class=\"note\">Made by Sojourn. " + text(facts) + "</p>\n</article>\n");
  }

  private static void table(Table table, String chosen, Writer out) throws IOException {
    int[] shown = table.shownColumns();
    List<String> styles =
        IntStream.range(0, table.columns().size())
            .mapToObj(
                i ->
                    table.rows().stream().allMatch(row -> row.get(i) instanceof Number)
                        ? " class=\"number\">"
                        : ">")
            .toList();
    out.write(
        "<section>\n<h2>"
            + text(table.title())
            + "</h2>\n<div class=\"scroll\"><table>\n<thead><tr>");
    for (int i : shown) {
      out.write("<th" + styles.get(i) + text(table.columns().get(i).label()) + "</th>");
    }
    out.write("</tr></thead>\n<tbody>\n");
    for (List<Object> row : table.rows()) {
      out.write(
          !row.isEmpty() && row.get(0).equals(chosen) && !chosen.isEmpty()
              ? "<tr class=\"chosen\">"
              : "<tr>");
      for (int i : shown) {
        out.write(
            "<td" + styles.get(i) + text(table.columns().get(i).unit().show(row.get(i))) + "</td>");
      }
      out.write("</tr>\n");
    }
    out.write(
        "</tbody>\n</table></div>\n"
            + (table.name().equals("policies") ? "<p class=\"note\">" + PLAN_KEY + "</p>\n" : "")
            + "</section>\n");
  }
}
