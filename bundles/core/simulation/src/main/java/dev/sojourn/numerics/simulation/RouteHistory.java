package dev.sojourn.numerics.simulation;

import org.jspecify.annotations.Nullable;

/**
 * What a balancer can expect of a request whose work it cannot see: the mean of the requests to the
 * same path that have already finished, or of all of them for a new path. Paths share a fixed
 * table, so memory is bounded.
 */
public final class RouteHistory {
  private static final int SLOTS = 1 << 17;

  /** Past this many requests a path's mean becomes a moving one, to follow change. */
  private static final int MEMORY = 64;

  /** Most runs see a few routes, so the table is made a page at a time. */
  private static final int PAGE = 1 << 8;

  private static final class Page {
    final long[] routes = new long[PAGE];
    final double[] means = new double[PAGE];
    final byte[] counts = new byte[PAGE];
  }

  private final @Nullable Page[] pages = new Page[SLOTS / PAGE];
  private final Jobs jobs = new Jobs();
  private final JobHeap finishing = new JobHeap();
  private double overall;
  private long seen;

  /** Starts with no knowledge. */
  public RouteHistory() {}

  /** Notes a request, to be learnt from once the clock reaches its end. */
  public void finishes(double time, long route, double work) {
    finishing.add(time, jobs.open(time, work, 0, work, route));
  }

  /** The work to expect of a request to this path. */
  public double estimate(double now, long route) {
    while (finishing.size() > 0 && finishing.key(0) <= now) {
      int job = finishing.job(0);
      learn(jobs.tag(job), jobs.work(job));
      jobs.close(job);
      finishing.removeFirst();
    }
    Page page = page(route);
    int slot = (int) route & PAGE - 1;
    return page.counts[slot] > 0 && page.routes[slot] == route ? page.means[slot] : overall;
  }

  private Page page(long route) {
    int number = ((int) route & SLOTS - 1) / PAGE;
    Page page = pages[number];
    if (page == null) {
      page = new Page();
      pages[number] = page;
    }
    return page;
  }

  void learn(long route, double work) {
    overall += (work - overall) / ++seen;
    Page page = page(route);
    int slot = (int) route & PAGE - 1;
    int count = page.routes[slot] == route ? Math.min(MEMORY, page.counts[slot] + 1) : 1;
    page.counts[slot] = (byte) count;
    page.routes[slot] = route;
    page.means[slot] = count == 1 ? work : page.means[slot] + (work - page.means[slot]) / count;
  }
}
