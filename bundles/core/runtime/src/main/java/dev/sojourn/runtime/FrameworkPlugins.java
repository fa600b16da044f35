package dev.sojourn.runtime;

import dev.sojourn.runtime.loading.BundleHealth;
import dev.sojourn.runtime.loading.BundleHolds;
import dev.sojourn.runtime.loading.Configurations;
import dev.sojourn.runtime.loading.Designations;
import dev.sojourn.runtime.loading.Dormant;
import dev.sojourn.runtime.loading.PluginFolders;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The services that one command may see. */
final class FrameworkPlugins implements PluginSource {
  /** Built-in bundles start in any order, so among them a tie goes by name and not by age. */
  private static final Comparator<Registered> BEST_FIRST =
      Comparator.comparing(Registered::ranking, Comparator.reverseOrder())
          .thenComparing(service -> !BundleHealth.isBuiltIn(service.owner()))
          .thenComparing(
              service ->
                  BundleHealth.isBuiltIn(service.owner()) ? service.owner().getSymbolicName() : "")
          .thenComparing(Registered::reference, Comparator.reverseOrder());

  private final BundleContext context;
  private final PluginFolders.Lease lease;
  private final BundleHolds.Hold hold;
  private final Configurations configurations;
  private final Dormant dormant;
  private final Map<Loan, Named<?>> lent = new ConcurrentHashMap<>();

  private record Loan(String interfaceName, Registered service) {}

  private record Registered(BundleContext context, ServiceReference<?> reference, Bundle owner)
      implements Named.Registration {
    Named<?> named(String interfaceName) {
      return owner.getBundleId() == 0
          ? new Named<>(interfaceName, this, "host-program", "0.0.0")
          : new Named<>(
              interfaceName,
              this,
              String.valueOf(owner.getSymbolicName()),
              owner.getVersion().toString());
    }

    int ranking() {
      return property(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
    }

    List<String> interfaces() {
      return List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
    }

    @Override
    public @Nullable Object property(String key) {
      return reference.getProperty(key);
    }

    @Override
    public @Nullable Object acquire() {
      return context.getService(reference);
    }

    @Override
    public Optional<Class<? extends Annotation>> settingsType() {
      return property("component.name") instanceof String component
          ? Designations.settingsOf(owner, component)
          : Optional.empty();
    }

    @Override
    public void release() {
      context.ungetService(reference);
    }

    @Override
    public boolean withdrawn() {
      return reference.getBundle() == null;
    }
  }

  FrameworkPlugins(
      BundleContext context,
      PluginFolders.Lease lease,
      BundleHolds.Hold hold,
      Configurations configurations) {
    this.hold = hold;
    this.context = context;
    this.lease = lease;
    this.configurations = configurations;
    this.dormant = new Dormant(context);
  }

  private List<Registered> registered(@Nullable String interfaceName) {
    List<Registered> found = new ArrayList<>();
    try {
      for (ServiceReference<?> reference :
          Objects.requireNonNullElse(
              context.getAllServiceReferences(interfaceName, null), new ServiceReference<?>[0])) {
        Bundle owner = reference.getBundle();
        if (owner != null && lease.sees(owner)) {
          found.add(new Registered(context, reference, owner));
        }
      }
    } catch (InvalidSyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
    return found;
  }

  @Override
  public List<Named<?>> implementing(String interfaceName) {
    dormant.startProviders(interfaceName);
    return lend(interfaceName, service -> true);
  }

  @Override
  public Optional<Named<?>> named(String interfaceName, String name) {
    dormant.startProvider(interfaceName, name);
    return lend(interfaceName, service -> service.named(interfaceName).name().equals(name)).stream()
        .findFirst();
  }

  private List<Named<?>> lend(String interfaceName, Predicate<Registered> wanted) {
    return hold
        .lookUp(
            () -> registered(interfaceName).stream().filter(wanted).toList(),
            service -> service.owner().getBundleId())
        .stream()
        .sorted(BEST_FIRST)
        .<Named<?>>map(
            service ->
                lent.computeIfAbsent(
                    new Loan(interfaceName, service), loan -> service.named(interfaceName)))
        .toList();
  }

  @Override
  public Collection<Named<?>> lent() {
    return List.copyOf(lent.values());
  }

  @Override
  public void renew(Set<String> interfaceNames) {
    Set<Bundle> kept = new HashSet<>();
    lent.forEach(
        (loan, plugin) -> {
          if (interfaceNames.contains(loan.interfaceName())) {
            lent.remove(loan);
            plugin.release();
          } else {
            kept.add(loan.service().owner());
          }
        });
    hold.keepOnly(kept.stream().map(Bundle::getBundleId).collect(Collectors.toSet()));
    lease.renew(kept);
  }

  /** Those of named components, and the API's own, whose plugins may lack a name. */
  @Override
  public Collection<String> interfaces() {
    dormant.startAll();
    return registered(null).stream()
        .flatMap(
            service ->
                service.interfaces().stream()
                    .filter(
                        name ->
                            service.property("sojourn.name") != null
                                || (name.startsWith("dev.sojourn.api.")
                                    && !name.endsWith(".CommandRunner"))))
        .toList();
  }

  @Override
  public Map<String, Map<String, Object>> configurations() {
    return configurations.all();
  }

  @Override
  public void configure(String pid, Map<String, ?> changes) {
    configurations.change(pid, changes);
  }

  @Override
  public List<Catalog.Problem> problems() {
    List<Catalog.Problem> problems = new ArrayList<>();
    Stream.of(context.getBundles())
        .filter(bundle -> bundle.getBundleId() != 0 && lease.sees(bundle))
        .forEach(
            bundle -> {
              String lack = new BundleHealth(context).lack(bundle);
              if (!lack.isEmpty() || BundleHealth.isStoppedPlugin(bundle)) {
                problems.add(
                    new Catalog.Problem(
                        String.valueOf(bundle.getSymbolicName()),
                        bundle.getVersion().toString(),
                        BundleHealth.state(bundle),
                        lack));
              }
            });
    lease
        .rejected()
        .forEach(
            (jar, why) ->
                problems.add(
                    new Catalog.Problem(
                        String.valueOf(jar.getFileName()), "", "not installed", why)));
    return problems;
  }

  @Override
  public List<Path> folders() {
    return lease.folders();
  }

  @Override
  public void close() {
    lent.values().forEach(Named::release);
    lent.clear();
    hold.close();
    lease.close();
  }
}
