package dev.sojourn.model.retrial;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import org.osgi.service.component.annotations.Component;

/**
 * Do (2009), chapter 5. Holding times are exponential, so a lease is the last with the probability
 * a = 1 − exp(−lease / holding).
 */
@Component
@Plugin(name = "dhcp", about = "The pool size and lease time of a DHCP server")
public final class Dhcp implements ModelKind {
  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow("addresses", "arrivalRate", "leaseTime", "meanHoldingTime", "retryRate");
    int addresses = keys.integer("addresses", 1, Orbit.MOST_INSIDE);
    double lease = keys.positive("leaseTime");
    double leases = lease / keys.positive("meanHoldingTime");
    double release = -Math.expm1(-leases) / lease;
    double retry = keys.positive("retryRate");
    Orbit.Solved solved =
        Orbit.solve(
            arrivalRate ->
                new Orbit(
                    addresses,
                    (occupied, rates) -> {
                      rates.add(-1, 0, occupied * release);
                      if (occupied < addresses) {
                        rates.add(1, 0, arrivalRate);
                        rates.add(1, -1, retry);
                      } else {
                        rates.add(0, 1, arrivalRate);
                      }
                    }),
            "arrivalRate",
            keys.positive("arrivalRate"),
            workbench);
    return new Result.Builder()
        .measure("meanOccupied", solved.meanInside())
        .measure("meanOrbit", solved.meanOrbit())
        .measure("exhaustedProbability", solved.atLeast(addresses))
        .measure("renewalRate", solved.meanInside() * Math.exp(-leases) / lease)
        .build();
  }
}
