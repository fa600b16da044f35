package dev.sojourn.solving;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.States;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a chain as rows of numbers, which NumPy's {@code loadtxt} and Octave's {@code load} read
 * with no options. Short rows are filled with zeros.
 */
final class MatrixFolder {
  /** Starts each file. A file without it is the user's own, and is never replaced. */
  private static final String MARK = "# Written by Sojourn";

  private final Path folder;
  private final Map<String, Rows> files = new LinkedHashMap<>();

  /** A file's content, which is made only as it is written. */
  private record Rows(String heading, Consumer<Consumer<List<?>>> source) {}

  MatrixFolder(Path folder) {
    this.folder = folder;
  }

  /** Of an infinite chain, the rows up to the first level that repeats, and all that they reach. */
  void addChain(LevelChain chain) {
    int reached =
        IntStream.rangeClosed(0, chain.last())
            .map(j -> j + chain.level(j).reachUp())
            .max()
            .orElseThrow();
    States states = new States(chain, reached + 1);
    int rows = states.offset(chain.last() + 1);
    files.put(
        "generator",
        new Rows(
            "from to rate, counted from 0"
                + (chain.isFinite() ? "" : "; each later level is like level " + chain.last()),
            out -> {
              Matrix rates = states.rates();
              double[] leaving = rates.rowSums();
              for (int i = 0; i < rows; i++) {
                out.accept(List.of(i, i, 0 - leaving[i]));
                for (int p = rates.start(i); p < rates.start(i + 1); p++) {
                  out.accept(List.of(i, rates.column(p), rates.value(p)));
                }
              }
            }));
    Set<String> names = new LinkedHashSet<>();
    forEachState(
        chain, reached, (level, phase) -> names.addAll(chain.names().of(level, phase).keySet()));
    files.put(
        "states",
        new Rows(
            ("index level phase " + String.join(" ", names)).strip(),
            out ->
                forEachState(
                    chain,
                    reached,
                    (level, phase) -> {
                      List<Number> row =
                          new ArrayList<>(List.of(states.offset(level) + phase, level, phase));
                      Map<String, Number> values = Map.copyOf(chain.names().of(level, phase));
                      names.forEach(name -> row.add(values.getOrDefault(name, 0)));
                      out.accept(row);
                    })));
  }

  private static void forEachState(
      LevelChain chain, int top, BiConsumer<Integer, Integer> visitor) {
    for (int level = 0; level <= top; level++) {
      for (int phase = 0; phase < chain.level(level).phases(); phase++) {
        visitor.accept(level, phase);
      }
    }
  }

  /** Each is a number, a list of them, or a list of rows. */
  void addAll(Map<?, ?> matrices) {
    matrices.forEach(
        (name, matrix) -> {
          int width = asList(matrix).stream().mapToInt(row -> asList(row).size()).max().orElse(0);
          files.put(
              String.valueOf(name).replaceAll("\\W", "_"),
              new Rows(
                  "",
                  out ->
                      asList(matrix)
                          .forEach(
                              row ->
                                  out.accept(
                                      Stream.concat(asList(row).stream(), Stream.generate(() -> 0))
                                          .limit(width)
                                          .toList()))));
        });
  }

  private static List<?> asList(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  /** Returns a sentence that names the files. */
  String write() {
    if (files.isEmpty()) {
      throw new InputException(
          "--matrices has nothing to write: this answer came from no Markov chain. Name a solver of"
              + " chains, or remove --matrices.");
    }
    List<String> names = files.keySet().stream().map(name -> name + ".txt").toList();
    try {
      for (String name : names) {
        requireReplaceable(folder.resolve(name));
      }
      Files.createDirectories(folder);
      for (Map.Entry<String, Rows> file : files.entrySet()) {
        write(folder.resolve(file.getKey() + ".txt"), file.getValue());
      }
    } catch (IOException e) {
      throw new InputException(
          "--matrices cannot write into " + folder + ". Name a folder that you may write to.", e);
    }
    return "Wrote " + String.join(", ", names) + " into " + folder + ".";
  }

  private static void requireReplaceable(Path file) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        if (Arrays.equals(in.readNBytes(MARK.length()), MARK.getBytes(StandardCharsets.US_ASCII))) {
          return;
        }
      }
    }
    throw new InputException(
        "--matrices would replace " + file + ", which it did not write. Name another folder.");
  }

  private static void write(Path file, Rows rows) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.print(MARK + (rows.heading.isEmpty() ? "" : ": " + rows.heading) + "\n");
      rows.source.accept(
          row ->
              out.print(
                  row.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n"))));
      if (out.checkError()) {
        throw new IOException("cannot write " + file);
      }
    }
  }
}
