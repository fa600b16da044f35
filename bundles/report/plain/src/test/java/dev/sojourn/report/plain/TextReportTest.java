package dev.sojourn.report.plain;

import dev.sojourn.api.result.Report;
import dev.sojourn.testkit.ReportContract;

/** The contract. */
class TextReportTest extends ReportContract {
  @Override
  protected Report report() {
    return new TextReport();
  }
}
