package dev.sojourn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command. */
final class CommonOptions {
  static final List<String> WITH_VALUE =
      List.of("--format", "-o", "--output", "--seed", "--option", "--plugins", "--feature");

  @Option(
      names = "--details",
      order = 89,
      description = "Show all of the answer, and not one screen.")
  boolean details;

  @Option(
      names = "--format",
      order = 90,
      paramLabel = "NAME",
      description = "text (default), json, csv, markdown, html or svg.")
  @Nullable String format;

  @Option(
      names = {"-o", "--output"},
      order = 91,
      paramLabel = "FILE",
      description = "Write to this file; its extension sets the format.")
  @Nullable Path output;

  @Option(
      names = "--seed",
      order = 92,
      paramLabel = "N",
      description = "For everything random (default 1).")
  long seed = 1;

  @Option(
      names = "--option",
      order = 93,
      paramLabel = "KEY=VALUE",
      description = "An option for a solver, fitter or policy.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(
      names = "--plugins",
      order = 94,
      paramLabel = "DIR",
      description = "Also load the jars in this folder, for this command.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--feature",
      order = 95,
      paramLabel = "solvers|planner|full",
      description = "The bundles that may start (default full).")
  @Nullable String feature;

  @Option(names = "--verbose", order = 96, description = "Show logs and stack traces.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 97,
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
