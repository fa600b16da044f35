package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.felix.Fixtures;
import dev.sojourn.it.felix.PluginJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to set a plugin's parameters. With one choice, power-of-d draws a server by chance. */
class SettingsIT {
  private static final String REPLAY = "replay " + Product.LOG + " --policy power-of-d";

  @TempDir Path folder;

  @Test
  void aFileSetsThemAndAnOptionGoesBeforeIt() throws IOException {
    double two = Product.json(REPLAY).measure("meanWait");
    double one = Product.json(REPLAY + " --option choices=1").measure("meanWait");
    assertThat(one).isGreaterThan(two);
    Files.writeString(folder.resolve("power-of-d.cfg"), "\uFEFFchoices = 1\r\n");
    assertThat(Product.json(REPLAY + " --plugins", folder).measure("meanWait")).isEqualTo(one);
    assertThat(Product.json(REPLAY + " --option choices=2 --plugins", folder).measure("meanWait"))
        .isEqualTo(two);
    assertThat(Product.run("plugins power-of-d --plugins", folder).ok().out())
        .contains("choices", "power-of-d.cfg", "How many servers");
  }

  @Test
  void aWrongFileIsNamed() throws IOException {
    Files.writeString(folder.resolve("power-of-d.cfg"), "choises=1");
    Product.run(REPLAY + " --plugins", folder)
        .failed(2, "power-of-d.cfg", "Did you mean 'choices'?");
    Files.writeString(folder.resolve("power-of-d.cfg"), "choices=0");
    Product.run(REPLAY + " --plugins", folder).failed(2, "power-of-d.cfg", "from 1");
  }

  /** An older jackson-core than ours, which holds only a text. */
  @Test
  void aPluginGetsTheLibraryBesideItAndWeKeepOurs() throws IOException {
    String jackson = "com.fasterxml.jackson.core";
    Files.write(folder.resolve("library.jar"), PluginJar.library(jackson, "theirs"));
    Files.write(
        folder.resolve("show.jar"),
        PluginJar.of(
            "show", Fixtures.Showing.class, "/com/fasterxml/jackson/core/text", "," + jackson));
    assertThat(Product.run("show --plugins", folder).ok().out()).isEqualTo("theirs");
    assertThat(Product.json("solve examples/qbd.yaml --plugins", folder).measure("meanLevel"))
        .isPositive();
  }
}
