package dev.sojourn.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What may depend on what, and what the exported packages promise. */
class ArchitectureIT {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test"))
          .importPackages("dev.sojourn");

  /** From the bottom up, as docs/architecture.md draws them. The fronts know no subject. */
  private static final List<String> LAYERS =
      List.of(
          "api",
          "numerics",
          "markov",
          "openblas",
          "simulation",
          "runtime",
          "fronts",
          "logs",
          "solving",
          "calibration",
          "planning");

  private static final String[] PLUGINS = {
    "dev.sojourn.reader..",
    "dev.sojourn.command..",
    // The released package of options, which the planning commands' bundle exports.
    "dev.sojourn.planning",
    "dev.sojourn.calibrator..",
    "dev.sojourn.estimator..",
    "dev.sojourn.lever..",
    "dev.sojourn.cause..",
    "dev.sojourn.exporter..",
    "dev.sojourn.fitter..",
    "dev.sojourn.policy..",
    "dev.sojourn.model..",
    "dev.sojourn.solver..",
    "dev.sojourn.report..",
    "dev.sojourn.openblas.."
  };

  @Test
  void pluginsUseNoFrontNoFrameworkAndNoOtherPlugin() {
    noClasses()
        .that()
        .resideInAnyPackage(PLUGINS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.sojourn.cli..",
            "dev.sojourn.shell..",
            "dev.sojourn.launcher..",
            "dev.sojourn.runtime.loading..",
            "org.osgi.framework..",
            "org.apache.felix..")
        .check(PRODUCT);
    slices()
        .matching(
            "dev.sojourn.[command|reader|calibrator|estimator|lever|cause|exporter|fitter|policy|model|solver|report].(*)..")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.sojourn.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theCoreKnowsNoPlugin() {
    noClasses()
        .that()
        .resideOutsideOfPackages(PLUGINS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(PLUGINS)
        .check(PRODUCT);
  }

  /** "api", or the folder's name for a bundle of the core; otherwise empty. */
  private static String bundleOf(JavaClass type) {
    String source =
        type.getBaseComponentType().getSource().map(found -> found.getUri().toString()).orElse("");
    Matcher folder = Pattern.compile(".*/bundles/(?:core/(\\w+)|(api))/target/.*").matcher(source);
    return folder.matches() ? Objects.requireNonNullElse(folder.group(1), folder.group(2)) : "";
  }

  /** What the "May use:" lines in a core bundle's package-info files allow. */
  private static Set<String> arrowsFrom(String bundle) throws IOException {
    Set<String> allowed = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("bundles/core", bundle, "src/main"))) {
      for (Path file : files.filter(path -> path.endsWith("package-info.java")).toList()) {
        Pattern.compile("May use:([^.]*)")
            .matcher(Files.readString(file))
            .results()
            .forEach(line -> allowed.addAll(List.of(line.group(1).strip().split("\\W+"))));
      }
    }
    return allowed;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cli",
        "shell",
        "planning",
        "calibration",
        "solving",
        "logs",
        "runtime",
        "simulation",
        "openblas",
        "markov",
        "numerics"
      })
  void aCoreBundleUsesOnlyWhatItDeclaresAndOnlyWhatLiesBelowIt(String bundle) throws IOException {
    Set<String> used =
        PRODUCT.stream()
            .filter(type -> bundleOf(type).equals(bundle))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass())
            .filter(type -> type.getPackageName().startsWith("dev.sojourn"))
            .map(ArchitectureIT::bundleOf)
            .filter(other -> !other.equals(bundle))
            .collect(Collectors.toSet());
    assertThat(used).contains("api").isSubsetOf(arrowsFrom(bundle));
    int height = LAYERS.indexOf(bundle.matches("cli|shell") ? "fronts" : bundle);
    assertThat(arrowsFrom(bundle)).isSubsetOf(LAYERS.subList(0, height));
  }

  /** Every export is a promise, so a new one is a decision. */
  @Test
  void theCoreExportsOnlyItsFacades() throws IOException {
    Set<String> exported = new TreeSet<>();
    for (File jar : Product.HOME.resolve("bundles").toFile().listFiles()) {
      exported.addAll(Domain.domain(jar).getExportPackage().keySet());
    }
    assertThat(exported)
        .filteredOn(name -> name.matches("dev\\.sojourn\\.(?!api|numerics).*"))
        .containsExactly(
            "dev.sojourn.calibration",
            "dev.sojourn.calibration.cache",
            "dev.sojourn.calibration.marks",
            "dev.sojourn.calibration.result",
            "dev.sojourn.logs",
            "dev.sojourn.planning",
            "dev.sojourn.planning.advice",
            "dev.sojourn.planning.analysis",
            "dev.sojourn.planning.compare",
            "dev.sojourn.planning.export",
            "dev.sojourn.planning.prediction",
            "dev.sojourn.planning.scaling",
            "dev.sojourn.planning.scenario",
            "dev.sojourn.planning.sizing",
            "dev.sojourn.planning.twin",
            "dev.sojourn.runtime",
            "dev.sojourn.simulation",
            "dev.sojourn.solving",
            "dev.sojourn.solving.fit");
  }

  @Test
  void theApiDependsOnNoLibrary() {
    classes()
        .that()
        .resideInAPackage("dev.sojourn.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.sojourn.api..",
            "java..",
            "javax.xml..",
            "org.w3c.dom",
            "org.xml.sax",
            "org.jspecify..",
            "org.osgi.annotation..",
            "org.osgi.service.component.annotations")
        .check(PRODUCT);
  }

  private static Path built(String bundle) {
    return Product.HOME.resolve("bundles/" + bundle + "-" + Product.VERSION + ".jar");
  }

  /** bnd's baselining: the packages whose change is larger than their version admits. */
  private static List<String> underVersioned(Jar newer, Jar older) throws Exception {
    try (Processor reporter = new Processor()) {
      return new Baseline(reporter, new DiffPluginImpl())
          .baseline(newer, older, null).stream()
              .filter(
                  info ->
                      info.mismatch || info.packageDiff.getDelta().name().matches("MAJOR|REMOVED"))
              .map(
                  info ->
                      info.packageName
                          + " "
                          + info.packageDiff.getDelta()
                          + ", suggested version "
                          + info.suggestedVersion)
              .toList();
    }
  }

  /** A released package may have moved to another bundle since. */
  private static File exporterOf(String packageName) throws Exception {
    for (File file : Product.HOME.resolve("bundles").toFile().listFiles()) {
      if (Domain.domain(file).getExportPackage().containsKey(packageName)) {
        return file;
      }
    }
    throw new AssertionError("no bundle exports " + packageName);
  }

  static Stream<File> releasedJars() {
    return Stream.of(new File("cnf/baseline").listFiles());
  }

  @ParameterizedTest
  @MethodSource("releasedJars")
  void exportsKeepToTheirBaseline(File released) throws Exception {
    Map<File, List<String>> packagesByJar = new HashMap<>();
    for (String name : Domain.domain(released).getExportPackage().keySet()) {
      packagesByJar.computeIfAbsent(exporterOf(name), jar -> new ArrayList<>()).add(name);
    }
    assertThat(packagesByJar).isNotEmpty();
    for (Map.Entry<File, List<String>> exporter : packagesByJar.entrySet()) {
      try (Jar newer = new Jar(exporter.getKey());
          Jar older = new Jar(released)) {
        // Public only as a member of an interface that was not, so no program could name it.
        older.remove("dev/sojourn/planning/Requests$Visitor.class");
        assertThat(underVersioned(newer, older))
            .noneMatch(fault -> exporter.getValue().contains(fault.split(" ")[0]));
      }
    }
  }

  @Test
  void baseliningNoticesARemovedClass() throws Exception {
    try (Jar newer = new Jar(built("sojourn-api").toFile());
        Jar older = new Jar(built("sojourn-api").toFile())) {
      newer.remove("dev/sojourn/api/Cancellation.class");
      assertThat(underVersioned(newer, older))
          .singleElement()
          .asString()
          .startsWith("dev.sojourn.api MAJOR");
    }
  }
}
