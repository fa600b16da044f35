package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The manual cannot drift from the product. With {@code -Dtables=write}, its tables are rewritten.
 */
class ReferenceIT {
  private static String manual() throws IOException {
    return ManualPage.all().stream().map(ManualPage::text).collect(Collectors.joining("\n"));
  }

  @Test
  void theTablesSayWhatTheProductSays() throws IOException {
    for (ManualPage page : ManualPage.all()) {
      String renewed = ReferenceTables.renewed(page.text());
      if ("write".equals(System.getProperty("tables")) && !renewed.equals(page.text())) {
        Files.writeString(page.file(), renewed);
      }
      assertThat(Files.readString(page.file()))
          .as("%s; -Dtables=write renews it", page.file())
          .isEqualTo(renewed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"command", "model", "solver", "policy", "cause", "exporter", "fitter"})
  void theManualNamesEveryPlugin(String kind) throws IOException {
    String manual = manual();
    assertThat(ReferenceTables.plugins(kind).keySet())
        .isNotEmpty()
        .filteredOn(name -> !Pattern.compile("(`|sojourn )" + name + "[` ]").matcher(manual).find())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plan",
        "replay",
        "calibrate",
        "explain",
        "compare",
        "export",
        "inspect",
        "fit",
        "solve"
      })
  void theManualNamesEveryOption(String command) throws IOException {
    String manual = manual();
    assertThat(ReferenceTables.options(command))
        .extracting(ReferenceTables.Option::name)
        .isNotEmpty()
        .filteredOn(name -> !Pattern.compile(name + "(?![a-z-])").matcher(manual).find())
        .isEmpty();
  }
}
