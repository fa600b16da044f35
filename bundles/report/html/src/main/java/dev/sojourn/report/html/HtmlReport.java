package dev.sojourn.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.owasp.encoder.Encode;

/** One page that holds its own style, scripts and chart library, and loads nothing. */
@Component
@Plugin(name = "html", aliases = "htm", about = "One self-contained page, with charts")
public final class HtmlReport implements Report {
  @Override
  public Set<Need> needs() {
    return Set.of(Need.TEXT_BESIDE_FILE);
  }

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
            + Encode.forHtml(results.stream().map(Result::title).findFirst().orElse("Sojourn"))
            + "</title>\n<style>\n"
            + resource("page.css")
            + "</style>\n</head>\n<body>\n<main>\n");
    for (Result result : results) {
      out.write(new Article(result).html());
    }
    out.write("</main>\n<script>\n" + resource("controls.js") + "</script>\n");
    if (results.stream().anyMatch(result -> !result.charts().isEmpty())) {
      out.write(
          "<script>\n"
              + resource("echarts.common.min.js")
              + "\n</script>\n<script>\n"
              + resource("options.js")
              + resource("charts.js")
              + "</script>\n");
    }
    out.write("</body>\n</html>\n");
  }

  static String resource(String name) throws IOException {
    try (InputStream in =
        requireNonNull(HtmlReport.class.getResourceAsStream("/page/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
