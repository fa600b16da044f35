package dev.sojourn.model.rules;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.InputException;
import dev.sojourn.api.result.Result;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What PRISM's manual says of the language, and what must be refused. */
class LanguageTest {
  private static final String SWITCHES =
"""
ctmc
// Two switches that turn off together.
formula both = a & b;
const double on = 2 * half; const double half = 1 / 2; const double other = 3;
global count : [0..1000000000] init 0;
module first a : bool; [] !a -> on : (a'=true); [off] a -> 2 : (a'=false); [idle] a -> true; endmodule
module second = first [ a=b, on=other, idle=rest ] endmodule
label "both" = both;
rewards "offs" [off] true : 1; endrewards
""";

  private static double valueOf(String expression) {
    return Rules.solve(
            "ctmc module m x : bool; endmodule rewards \"r\" true : " + expression + "; endrewards")
        .number("reward.r");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "22/8; 2.75",
        "1+2*3; 7",
        "7-2-1; 4",
        "8/2/2; 2",
        "floor(2.5)+ceil(2.5)+round(2.5); 8",
        "mod(-1,3); 2",
        "pow(2,10); 1024",
        "log(8,2); 3",
        "min(3,1,2)+max(1,5); 6",
        "func(max,1,2); 2",
        "!false&false?1:2; 2",
        "true|false&false?1:2; 1",
        "(false=>false)?1:2; 1",
        "(1<2<=>2<1)?1:2; 2",
        "false?1:true?2:3; 2",
        "1e-1; 0.1"
      })
  void expressionsHaveTheManualsValues(String expression, double expected) {
    assertClose(expected, valueOf(expression), 1e-14);
  }

  /**
   * Each switch turns on at rate 1 and off at rate 2. Apart, each is on for a third of the time.
   * Joined, they turn off at rate 4 after the longer of two waits, whose mean is 3/2.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "first ||| second; 9",
        "first || second; 7",
        "first |[off]| second; 7",
        "first/{off} || second; 9",
        "first{off<-down} || second; 9"
      })
  void aSystemBlockDecidesWhichActionsAreJoint(String system, double oneIn) {
    String text =
        "ctmc module first a : bool; [] !a -> 1 : (a'=true); [off] a -> 2 : (a'=false); endmodule"
            + " module second = first [ a=b ] endmodule label \"both\" = a & b; system "
            + system
            + " endsystem";
    assertClose(1 / oneIn, Rules.solve(text).number("probability.both"), 1e-12);
  }

  @Test
  void noProbabilityPassesOne() {
    for (int top = 1; top <= 40; top++) {
      String text =
          "ctmc module m n : [0.."
              + top
              + "]; [] n < "
              + top
              + " -> 0.7 : (n'=n+1); [] n > 0 -> 0.9 : (n'=n-1); endmodule label \"any\" = n >= 0;";
      assertThat(Rules.solve(text).number("probability.any")).isBetween(1 - 1e-14, 1.0);
      assertThat(Rules.ask(text, "S=? [ n >= 0 ]")).isBetween(1 - 1e-14, 1.0);
    }
  }

  /** A cycle is the longer of two waits, of rates 1 and 3, and then one of the rate 2·2. */
  @Test
  void renamedModulesSynchroniseAtTheProductOfTheirRates() {
    double cycle = 1 + 1 / 3.0 - 1 / 4.0 + 1 / 4.0;
    Result result = Rules.solve(SWITCHES);
    assertThat(result.number("states")).isEqualTo(4);
    assertClose(0.25 / cycle, result.number("probability.both"), 1e-12);
    assertClose(1 / cycle, result.number("reward.offs"), 1e-12);
    assertClose(1 / cycle, result.number("throughput.off"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void lineEndsAndAByteOrderMarkChangeNothing(String end) {
    String text = "\uFEFF" + SWITCHES.replace("\n", end);
    assertThat(Rules.solve(text).measures()).isEqualTo(Rules.solve(SWITCHES).measures());
    assertThat(new PrismReader().read(text.getBytes(StandardCharsets.UTF_16LE), warning -> {}))
        .containsValue(text.substring(1));
    assertThatThrownBy(() -> Rules.solve(text.replace("= both;", "= bath;")))
        .hasMessageContainingAll("line 8, column 16", "'both'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "dtmc module m x : bool; endmodule # dtmc",
        "ctmc module m x : [0..1]; [] true -> (x'=x+1); endmodule # x=1",
        "ctmc module m x : bool; [] true -> -1 : (x'=!x); endmodule # negative",
        "ctmc const double r; module m x : bool; [] true -> r : (x'=!x); endmodule # --const",
        "ctmc formula f = g; formula g = f; module m x : bool; [] f -> true; endmodule # itself",
        "ctmc module m x : bool; [] 1 -> true; endmodule # line 1"
      })
  void aFaultIsNamed(String text, String word) {
    assertThatThrownBy(() -> Rules.solve(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(word);
  }

  @Test
  void nestingAndSizeHaveLimits() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "formula f" + (i + 1) + " = f" + i + " + f" + i + ";")
            .collect(Collectors.joining());
    for (String expression :
        List.of(
            "(".repeat(100_000) + "1" + ")".repeat(100_000),
            "-".repeat(100_000) + "1",
            "1" + " ".repeat(9 << 20))) {
      assertThatThrownBy(() -> valueOf(expression))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("limit");
    }
    assertThatThrownBy(
            () ->
                Rules.solve(
                    "ctmc formula f0 = x ? 1 : 2; "
                        + doubling
                        + " module m x : bool; [] true -> f60 : (x'=!x); endmodule"))
        .isInstanceOf(InputException.class);
  }

  @Test
  @Timeout(120)
  void aMangledModelIsSolvedOrRefused() {
    List<String> words =
        Pattern.compile("\"\\w+\"|\\w+|->|\\.\\.|\\S")
            .matcher(SWITCHES.replaceAll("//.*", "").replace("1000000000", "3"))
            .results()
            .map(MatchResult::group)
            .toList();
    List<String> odd =
        List.of(
            "0",
            "-1",
            "1e999",
            "99999999999",
            "\"",
            "\0",
            "é",
            "/",
            "?",
            "^",
            "int",
            "init",
            "system",
            "mod",
            "//");
    int refused = 0;
    for (int seed = 0; seed < 5000; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      List<String> text = new ArrayList<>(words);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        List<String> source = random.nextInt(4) == 0 ? odd : words;
        String word = source.get(random.nextInt(source.size()));
        int place = random.nextInt(text.size());
        text.set(place, List.of("", word, word + " " + text.get(place)).get(random.nextInt(3)));
      }
      try {
        assertThat(Rules.solve(String.join(" ", text)).number("states")).isPositive();
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageNotContaining("Exception").hasMessageNotContaining("null");
        refused++;
      }
    }
    assertThat(refused).isBetween(2500, 4999);
  }
}
