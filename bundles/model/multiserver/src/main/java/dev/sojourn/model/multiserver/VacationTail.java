package dev.sojourn.model.multiserver;

/**
 * How a vacation fares with all servers busy.
 *
 * @param ending the probability that the vacation ends before a batch has been worked off
 * @param decay the eigenvalue x₁ of Do (2009), equation 8.7
 */
record VacationTail(double ending, double decay) {
  VacationTail(VacationQueue queue) {
    this(queue, ending(queue));
  }

  private VacationTail(VacationQueue queue, double ending) {
    this(
        ending,
        queue.batch()
            + queue.arrivalRate()
                * (1 - queue.batch() * ending)
                / (queue.service(queue.servers(), true)
                    + queue.returnRate()
                    + queue.arrivalRate() * ending));
  }

  /** The positive root of λk² + (μ(1 − ω) + θ − λ)k − θ, in the form that does not cancel. */
  private static double ending(VacationQueue queue) {
    double middle =
        (queue.service(queue.servers(), true) * (1 - queue.batch()) + queue.returnRate())
                / queue.arrivalRate()
            - 1;
    double constant = queue.returnRate() / queue.arrivalRate();
    double root = Math.sqrt(middle * middle + 4 * constant);
    return middle > 0 ? 2 * constant / (root + middle) : (root - middle) / 2;
  }
}
