package dev.sojourn.numerics.chain;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.LevelChain;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The states of a chain's first levels, numbered in a row. */
public final class States {
  private final LevelChain chain;
  private final int[] offsets;

  /** Numbers the states of the levels below the given one. */
  public States(LevelChain chain, int levels) {
    Limit.STATES.require((double) chain.statesBelow(levels), "the chain");
    this.chain = chain;
    this.offsets = new int[levels + 1];
    for (int j = 0; j < levels; j++) {
      offsets[j + 1] = offsets[j] + chain.level(j).phases();
    }
  }

  /** The number of states. */
  public int count() {
    return offsets[levels()];
  }

  /** The number of levels. */
  public int levels() {
    return offsets.length - 1;
  }

  /** The number of a level's first state. */
  public int offset(int level) {
    return offsets[level];
  }

  /** Shows a visitor each rate between two of these states. */
  public void forEachRate(Matrix.Visitor visitor) {
    for (int j = 0; j < levels(); j++) {
      for (Map.Entry<Integer, Matrix> entry : chain.level(j).blocks().entrySet()) {
        int target = j + entry.getKey();
        Matrix block = entry.getValue();
        for (int i = 0; target < levels() && i < block.rows(); i++) {
          for (int p = block.start(i); p < block.start(i + 1); p++) {
            visitor.visit(offsets[j] + i, offsets[target] + block.column(p), block.value(p));
          }
        }
      }
    }
  }

  /** The rates between these states. */
  public Matrix rates() {
    Matrix.Rows rows = new Matrix.Rows();
    for (int j = 0; j < levels(); j++) {
      for (int i = 0; i < chain.level(j).phases(); i++) {
        for (Map.Entry<Integer, Matrix> entry : chain.level(j).blocks().entrySet()) {
          int target = j + entry.getKey();
          Matrix block = entry.getValue();
          for (int p = block.start(i); target < levels() && p < block.start(i + 1); p++) {
            rows.add(offsets[target] + block.column(p), block.value(p));
          }
        }
        rows.endRow();
      }
    }
    return rows.build(count());
  }

  /** The rates between these states as a full matrix. */
  double[][] denseRates() {
    double[][] rates = new double[count()][count()];
    for (int j = 0; j < levels(); j++) {
      for (Map.Entry<Integer, Matrix> entry : chain.level(j).blocks().entrySet()) {
        int target = j + entry.getKey();
        for (int i = 0; target < levels() && i < entry.getValue().rows(); i++) {
          entry.getValue().copyRow(i, rates[offsets[j] + i], offsets[target]);
        }
      }
    }
    return rates;
  }

  /** Cuts a vector over these states into levels. */
  public List<double[]> split(double[] vector) {
    return IntStream.range(0, levels())
        .mapToObj(j -> Arrays.copyOfRange(vector, offsets[j], offsets[j + 1]))
        .toList();
  }
}
