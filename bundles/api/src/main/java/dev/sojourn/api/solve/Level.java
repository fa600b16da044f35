package dev.sojourn.api.solve;

import dev.sojourn.api.Matrix;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The transitions out of one level of a chain, as blocks by the length of the jump: 1 is up, −1 is
 * down, and 0 stays. Block 0 has no diagonal; {@link #outRates} stands for it.
 */
public final class Level {
  private final int phases;
  private final NavigableMap<Integer, Matrix> blocks;
  private final double[] outRates;

  /** Takes the blocks by jump. Any diagonal of block 0 is dropped, and so are zero blocks. */
  public Level(int phases, Map<Integer, Matrix> given) {
    this.phases = phases;
    this.outRates = new double[phases];
    NavigableMap<Integer, Matrix> kept = new TreeMap<>();
    new TreeMap<>(given)
        .forEach(
            (jump, written) -> {
              Matrix block = jump == 0 ? withoutDiagonal(written) : written;
              if (block.rows() != phases) {
                throw new IllegalArgumentException(
                    "the block of jump " + jump + " needs " + phases + " rows");
              }
              if (block.entries() > 0) {
                kept.put(jump, block);
                double[] sums = block.rowSums();
                for (int i = 0; i < phases; i++) {
                  outRates[i] += sums[i];
                }
              }
            });
    this.blocks = Collections.unmodifiableNavigableMap(kept);
  }

  private static Matrix withoutDiagonal(Matrix block) {
    Matrix.Builder rest = new Matrix.Builder(block.rows(), block.columns());
    block.forEach((i, j, rate) -> rest.add(i, j, i == j ? 0 : rate));
    return rest.build();
  }

  /** The number of states in this level. */
  public int phases() {
    return phases;
  }

  /** The blocks that are not zero, by rising jump. */
  public Map<Integer, Matrix> blocks() {
    return blocks;
  }

  /** A square block by its jump; zero if there is none. */
  public Matrix block(int jump) {
    Matrix block = blocks.get(jump);
    return block != null ? block : new Matrix.Builder(phases, phases).build();
  }

  /** The whole rate of leaving each state: minus the generator's diagonal. */
  public double[] outRates() {
    return outRates.clone();
  }

  /** The longest jump up, or 0. */
  public int reachUp() {
    return blocks.isEmpty() ? 0 : Math.max(0, blocks.lastKey());
  }

  /** The longest jump down, or 0. */
  public int reachDown() {
    return blocks.isEmpty() ? 0 : Math.max(0, -blocks.firstKey());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Level that && phases == that.phases && blocks.equals(that.blocks));
  }

  @Override
  public int hashCode() {
    return blocks.hashCode();
  }
}
