package dev.sojourn.policy.size;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Size ranges that bring each server the same load (Ciardo, Riska and Smirni 2001, section 3).
 * Harchol-Balter, Crovella and Murta (1997) call it SITA-E.
 */
@Component(service = Policy.class)
@Plugin(
    name = "equiload",
    aliases = "sita-e",
    about = "Size ranges that bring each server the same load")
public final class Equiload extends FixedRanges {
  @Override
  List<Cut> cuts(Setup setup) {
    return Arrays.stream(equalLoadShares(setup.farm()))
        .mapToObj(setup.sizes()::atWorkShare)
        .toList();
  }
}
