package dev.sojourn.policy.size;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Words;
import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Size ranges from the user's {@code cutoffs}: server i takes sizes from cutoff i − 1 up to but not
 * including cutoff i.
 */
@Component(service = Policy.class)
@Designate(ocd = Sita.Settings.class)
@Plugin(name = "sita", about = "Size ranges at the given --cutoffs")
public final class Sita extends FixedRanges {
  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The sizes at which one server's range ends and the next begins",
        min = "0")
    double[] cutoffs() default {};
  }

  @Override
  List<Cut> cuts(Setup setup) {
    Parameters options = setup.options();
    double[] cutoffs = options.as(Settings.class).cutoffs();
    if (cutoffs.length != setup.servers() - 1) {
      throw new InputException(
          "policy sita needs "
              + (setup.servers() - 1)
              + " cutoffs for "
              + setup.servers()
              + " servers, and has "
              + cutoffs.length
              + ". Give that many, or let equiload choose them.");
    }
    for (int i = 1; i < cutoffs.length; i++) {
      if (cutoffs[i] < cutoffs[i - 1]) {
        throw options.error(
            "cutoffs", "fall at " + Words.number(cutoffs[i]) + ". Put them in rising order.");
      }
    }
    return Arrays.stream(cutoffs).mapToObj(Cut::at).toList();
  }

  @Override
  public boolean suits(Setup setup) {
    return setup.options().as(Settings.class).cutoffs().length > 0;
  }
}
