package dev.sojourn.report.plain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.result.Report;
import dev.sojourn.testkit.ReportContract;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class JsonReportTest extends ReportContract {
  @Override
  protected Report report() {
    return new JsonReport();
  }

  @Test
  void writesOneLineForEachResultAndNullForNoNumber() throws IOException {
    assertThat(written(resultWith(HOSTILE), resultWith("b")).lines())
        .hasSize(2)
        .allMatch(line -> line.contains("\"none\":null"));
  }
}
