package dev.sojourn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A tandem of two bounded queues, from its rules, beside SciPy on the generator that we export. */
final class MillionStates {
  private static final String TANDEM =
"""
ctmc
module tandem
a : [0..999];
b : [0..999];
[] a < 999 -> 0.99 : (a'=a+1);
[] a > 0 & b < 999 -> 1 : (a'=a-1) & (b'=b+1);
[] b > 0 -> 0.995 : (b'=b-1);
endmodule
""";

  private MillionStates() {}

  static void run(Rig rig) throws IOException, InterruptedException {
    Path model = Files.writeString(rig.file("tandem.prism"), TANDEM);
    String solve = "SOJOURN_JAVA_OPTS=-Xmx800m " + rig.command + " solve --format json " + model;
    double seconds =
        rig.wallSeconds(
            1, "/usr/bin/time -f 'peak %M KB' -o " + rig.file("peak") + " env " + solve);
    String mean =
        Pattern.compile("\"mean.b\":([\\d.]+)")
            .matcher(Files.readString(rig.file("out")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    Rig.print(
        "a million states, built and solved",
        seconds,
        "s, " + Files.readString(rig.file("peak")).strip() + ", mean " + mean);
    rig.wallSeconds(1, solve + " --matrices " + model.getParent());
    rig.wallSeconds(1, "/usr/bin/python3 benchmarks/sparse_scipy.py " + model.getParent());
    System.out.print(Files.readString(rig.file("out")));
  }
}
