package dev.sojourn.model.rules;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.ModelReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Takes a file in PRISM's language as a model of the kind {@code rules}. */
@Component
@Plugin(name = "prism", aliases = "sm", about = "A CTMC in PRISM's language, as rules")
public final class PrismReader implements ModelReader {
  /** After any comments, a word that starts a model, and that no colon makes a key of YAML. */
  private static final Pattern START =
      Pattern.compile(
          "(?:\\s++|//[^\\r\\n]*+)*+(?:ctmc|stochastic|dtmc|probabilistic|mdp|nondeterministic|pta"
              + "|const|formula|global|module)(?=\\s|//|$)(?!\\s*+:)");

  @Override
  public boolean recognises(String start) {
    return START.matcher(start).lookingAt();
  }

  @Override
  public Map<String, Object> read(byte[] content, Consumer<String> warnings) {
    // No UTF-8 text holds the bytes of UTF-16's byte order mark.
    boolean wide = content.length > 1 && (content[0] & 0xfe) == 0xfe;
    return Map.of(
        "kind",
        RulesKind.NAME,
        RulesKind.TEXT,
        new String(content, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
  }
}
