package dev.sojourn.solver.etaqa;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.numerics.chain.GroupedChain;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Classes;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * Any moment r<sub>k</sub> = Σ i<sup>k</sup>·x<sub>i</sub> of the tail from the lower ones:
 * equation (8) of Ciardo, Riska and Smirni (2001), section 5.4.
 *
 * <p>The balance of group i, weighted by i<sup>k</sup> and summed, is r<sub>k</sub>·A =
 * −b<sub>k</sub>, with A = B + L + F₁ + …. A is singular, so in each of its closed classes one
 * equation gives way to the flow across cuts.
 */
final class MomentEquations {
  private final List<DMatrixRMaj> blocks;
  private final List<double[]> inflows;
  private final double[] outflow;
  private final List<int[]> classes;
  private final List<double[]> absorption = new ArrayList<>();
  private final Algebra.Inverse system;

  MomentEquations(
      GroupedChain chain, List<double[]> inflows, double[] firstGroup, Algebra algebra) {
    this.blocks = chain.blocks();
    this.inflows = inflows;
    this.outflow = Dense.times(firstGroup, chain.down());
    DMatrixRMaj phases = blocks.get(0).copy();
    blocks.stream().skip(1).forEach(block -> Vectors.addScaled(phases.data, 1, block.data));
    Dense.closeRows(phases, new double[phases.numRows]);
    this.classes = closedClasses(chain);
    findAbsorption(phases, algebra);
    for (int c = 0; c < classes.size(); c++) {
      for (int i = 0; i < phases.numRows; i++) {
        phases.set(i, classes.get(c)[0], drift(i, absorption.get(c)));
      }
    }
    this.system = algebra.invert(phases);
  }

  private static List<int[]> closedClasses(GroupedChain grouped) {
    Level level = grouped.chain().level(grouped.chain().last());
    int group = grouped.shape().group();
    if (group == 1) {
      return new Classes(level.phases(), level.blocks().values()).closed();
    }
    Matrix.Builder links = new Matrix.Builder(grouped.shape().size(), grouped.shape().size());
    for (int s = 0; s < group; s++) {
      for (Map.Entry<Integer, Matrix> block : level.blocks().entrySet()) {
        links.add(
            s * level.phases(),
            Math.floorMod(s + block.getKey(), group) * level.phases(),
            block.getValue(),
            1);
      }
    }
    return new Classes(grouped.shape().size(), List.of(links.build())).closed();
  }

  /** For each closed class the h with A·h = 0: the probability of ending in it, by phase. */
  private void findAbsorption(DMatrixRMaj phases, Algebra algebra) {
    int n = phases.numRows;
    if (classes.size() == 1) {
      absorption.add(Vectors.filled(n, 1));
      return;
    }
    DMatrixRMaj pinned = phases.copy();
    for (int[] members : classes) {
      for (int j = 0; j < n; j++) {
        pinned.set(members[0], j, j == members[0] ? 1 : 0);
      }
    }
    Algebra.Inverse inverse = algebra.invert(pinned);
    for (int[] members : classes) {
      double[] unit = new double[n];
      unit[members[0]] = 1;
      absorption.add(inverse.times(unit));
    }
  }

  private double drift(int phase, double[] weights) {
    double drift = 0;
    for (int b = 0; b < blocks.size(); b++) {
      double[] rates = blocks.get(b).data;
      for (int j = 0; b != 1 && j < weights.length; j++) {
        drift += (b - 1) * rates[phase * weights.length + j] * weights[j];
      }
    }
    return drift;
  }

  List<double[]> solve(double[] mass, int order) {
    List<double[]> moments = new ArrayList<>(List.of(mass));
    for (int k = 1; k <= order; k++) {
      double[] known = knownTerms(k, moments);
      double[] next = knownTerms(k + 1, moments);
      for (int c = 0; c < classes.size(); c++) {
        known[classes.get(c)[0]] = Vectors.dot(next, absorption.get(c)) / (k + 1);
      }
      moments.add(system.after(Vectors.scaled(known, -1)));
    }
    return moments;
  }

  /** The terms of the sum of order k that hold only the moments found so far. */
  private double[] knownTerms(int k, List<double[]> moments) {
    double[] sum = Vectors.scaled(outflow, -Math.pow(-1, k));
    for (int i = 1; i < inflows.size(); i++) {
      Vectors.addScaled(sum, Math.pow(i, k), inflows.get(i));
    }
    for (int b = 0; b < blocks.size(); b++) {
      double[] weighted = new double[sum.length];
      for (int l = 0; l < moments.size(); l++) {
        Vectors.addScaled(
            weighted, Vectors.binomial(k, l) * Math.pow(b - 1, k - l), moments.get(l));
      }
      Vectors.addScaled(sum, 1, Dense.times(weighted, blocks.get(b)));
    }
    return sum;
  }
}
