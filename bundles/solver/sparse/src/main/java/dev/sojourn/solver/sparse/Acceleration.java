package dev.sojourn.solver.sparse;

import dev.sojourn.numerics.linear.EjmlKernels;
import java.util.ArrayList;
import java.util.List;

/**
 * Anderson's (1965) mixing of the last few cycles, in the form of Walker and Ni (2011). It works on
 * the logarithms of the probabilities, which so stay positive and all count alike.
 */
final class Acceleration {
  private static final int DEPTH = 8;

  /** Differences are kept in single precision, and this much of a product is its rounding. */
  private static final double RIDGE = 1e-10;

  /** In the logarithm. A longer step comes from a poor linear model. */
  private static final double LONGEST_STEP = 2;

  /** From each cycle to the next: how what it changed, and how what it gave, differed. */
  private final List<float[]> changeSteps = new ArrayList<>();

  private final List<float[]> resultSteps = new ArrayList<>();
  private final double[][] products = new double[DEPTH][DEPTH];
  private final float[] change;
  private final float[] correction;
  private int cycles;

  Acceleration(int states) {
    change = new float[states];
    correction = new float[states];
  }

  void forget() {
    cycles = 0;
  }

  /**
   * Moves the result of a cycle toward where the cycles are heading.
   *
   * @return the largest relative change of a probability, by the cycle or by this step
   */
  double improve(double[] before, double[] after) {
    int slot = Math.max(0, cycles - 1) % DEPTH;
    if (slot == changeSteps.size()) {
      changeSteps.add(new float[change.length]);
      resultSteps.add(new float[change.length]);
    }
    float[] changeStep = changeSteps.get(slot);
    float[] resultStep = resultSteps.get(slot);
    double largest = 0;
    for (int i = 0; i < change.length; i++) {
      double now = logarithm(after[i] / before[i]);
      changeStep[i] = (float) (now - change[i]);
      resultStep[i] = (float) (now + correction[i]);
      change[i] = (float) now;
      correction[i] = 0;
      largest = after[i] > Multilevel.RESOLVED && Math.abs(now) > largest ? Math.abs(now) : largest;
    }
    int known = Math.min(cycles++, DEPTH);
    if (known == 0 || largest == 0) {
      return largest;
    }
    double[] weights = weights(known, slot);
    for (int k = 0; k < known; k++) {
      subtract((float) weights[k], resultSteps.get(k));
    }
    for (int i = 0; i < change.length; i++) {
      double step =
          Math.abs(correction[i]) < LONGEST_STEP
              ? correction[i]
              : Math.copySign(LONGEST_STEP, correction[i]);
      correction[i] = (float) step;
      largest =
          after[i] > Multilevel.RESOLVED && Math.abs(step) > largest ? Math.abs(step) : largest;
      after[i] =
          Grid.bounded(
              after[i] * (Math.abs(step) < 1e-4 ? 1 + step * (1 + step / 2) : Math.exp(step)));
    }
    return largest;
  }

  private static double logarithm(double ratio) {
    double excess = ratio - 1;
    return Math.abs(excess) < 1e-4 ? excess * (1 - excess / 2) : Math.log(ratio);
  }

  private void subtract(float weight, float[] step) {
    for (int i = 0; i < step.length; i++) {
      correction[i] -= weight * step[i];
    }
  }

  /** The mix of the earlier steps that best cancels the latest change, by least squares. */
  private double[] weights(int known, int newest) {
    for (int k = 0; k < known; k++) {
      products[k][newest] = dot(changeSteps.get(k), changeSteps.get(newest));
      products[newest][k] = products[k][newest];
    }
    double[] normal = new double[known * known];
    double[] right = new double[known];
    for (int k = 0; k < known; k++) {
      System.arraycopy(products[k], 0, normal, k * known, known);
      normal[k * known + k] += RIDGE * products[k][k] + 1e-60;
      right[k] = dot(changeSteps.get(k), change);
    }
    return new EjmlKernels().factor(normal, known).solveColumns(right, 1);
  }

  private static double dot(float[] left, float[] right) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < left.length; i += 2) {
      even += (double) left[i] * right[i];
      odd += (double) left[i + 1] * right[i + 1];
    }
    return even + odd + (i < left.length ? (double) left[i] * right[i] : 0);
  }
}
