package dev.sojourn.report.html;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.Scriptable;
import org.osgi.service.component.annotations.Component;

/** The charts alone, one below the other, as the page draws them. */
@Component
@Plugin(name = "svg", about = "The charts as one SVG picture")
public final class SvgReport implements Report {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 400;

  /** ECharts asks for timers, though a still picture needs none. */
  private static final String TIMERS = "function setTimeout() {} function clearTimeout() {}";

  @Override
  public Set<Need> needs() {
    return Set.of(Need.TEXT_BESIDE_FILE);
  }

  @Override
  public void write(List<Result> results, Writer out) throws IOException {
    int charts = results.stream().mapToInt(result -> result.charts().size()).sum();
    if (charts == 0) {
      throw new InputException(
          "this answer has no chart to save as SVG. Add --sweep, or choose another format.");
    }
    out.write(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
            + WIDTH
            + "\" height=\""
            + charts * HEIGHT
            + "\" viewBox=\"0 0 "
            + WIDTH
            + " "
            + charts * HEIGHT
            + "\">\n");
    try (Context engine = Context.enter()) {
      // Compiling the library would take longer than running it once.
      engine.setOptimizationLevel(-1);
      engine.setLanguageVersion(Context.VERSION_ES6);
      Scriptable scope = engine.initSafeStandardObjects();
      engine.evaluateString(scope, TIMERS, "timers", 1, null);
      for (String script : List.of("echarts.common.min.js", "options.js", "svg.js")) {
        engine.evaluateString(scope, HtmlReport.resource(script), script, 1, null);
      }
      Function draw = (Function) scope.get("drawSvg", scope);
      int top = 0;
      for (Result result : results) {
        for (Chart chart : result.charts()) {
          Cancellation.check();
          Object[] arguments = {
            PageData.chart(chart, result.bands(chart), result.timeline(chart)),
            chart.title(),
            WIDTH,
            HEIGHT
          };
          out.write(
              "<g transform=\"translate(0 "
                  + top
                  + ")\">\n"
                  + Context.toString(draw.call(engine, scope, scope, arguments))
                  + "\n</g>\n");
          top += HEIGHT;
        }
      }
    }
    out.write("</svg>\n");
  }
}
