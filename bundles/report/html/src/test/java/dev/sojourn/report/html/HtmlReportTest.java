package dev.sojourn.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.result.Report;
import dev.sojourn.testkit.ReportContract;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class HtmlReportTest extends ReportContract {
  @Override
  protected Report report() {
    return new HtmlReport();
  }

  @Test
  void keepsMarkupAsTextAndLoadsNothing() throws IOException {
    assertThat(written(resultWith(HOSTILE)).replaceAll("(?s)<script>.*?</script>", ""))
        .doesNotContain("<img", "</script", " src=\"", "<link")
        .contains("&lt;img");
  }
}
