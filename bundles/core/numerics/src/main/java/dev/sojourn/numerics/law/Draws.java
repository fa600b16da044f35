package dev.sojourn.numerics.law;

import dev.sojourn.api.Matrix;

/** Turns a uniform draw into a transition. */
final class Draws {
  private Draws() {}

  /** The column at which the positive entries of a row add up to more than the draw, or −1. */
  static int column(Matrix rates, int row, double draw) {
    double left = draw;
    for (int p = rates.start(row); p < rates.start(row + 1); p++) {
      left -= Math.max(0, rates.value(p));
      if (left < 0) {
        return rates.column(p);
      }
    }
    return -1;
  }
}
