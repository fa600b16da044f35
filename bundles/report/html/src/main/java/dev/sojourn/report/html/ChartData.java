package dev.sojourn.report.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sojourn.api.result.Chart;
import java.io.IOException;
import java.io.StringWriter;

/** A chart as the JSON that charts.js reads. */
final class ChartData {
  private ChartData() {}

  static String json(Chart chart) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      out.writeStartObject();
      axis(out, "x", chart.x());
      axis(out, "y", chart.y());
      out.writeArrayFieldStart("series");
      for (Chart.Series series : chart.series()) {
        out.writeStartObject();
        out.writeStringField("name", series.name());
        out.writeStringField("mark", series.mark().name());
        out.writeArrayFieldStart("points");
        for (Chart.Point point : series.points()) {
          out.writeArray(new double[] {point.x(), point.y()}, 0, 2);
        }
        out.writeEndArray();
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeEndObject();
    }
    return text.toString();
  }

  private static void axis(JsonGenerator out, String name, Chart.Axis axis) throws IOException {
    out.writeObjectFieldStart(name);
    out.writeStringField("label", axis.label());
    out.writeStringField("unit", axis.unit().name());
    out.writeBooleanField("logarithmic", axis.logarithmic());
    out.writeEndObject();
  }
}
