package dev.sojourn.numerics.chain;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.numerics.linear.Algebra;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * R and G of the repeating levels of a stable infinite chain, with a small relative error in every
 * entry. A chain with longer jumps is first made a QBD, by taking several levels as one block.
 */
public final class TailMatrices {
  private final GroupedChain.Shape shape;
  private final DMatrixRMaj rate;
  private final DMatrixRMaj passage;
  private final Algebra algebra;

  private TailMatrices(GroupedChain qbd, Algebra algebra) {
    DMatrixRMaj times = new LevelHalving(qbd, algebra).timeBeforeFalling();
    this.shape = qbd.shape();
    this.rate = algebra.times(qbd.up(1), times);
    this.passage = algebra.times(times, qbd.down());
    this.algebra = algebra;
  }

  /** Computes them, or refuses a chain that is finite, unstable or too large. */
  public static TailMatrices of(LevelChain chain, Algebra algebra) {
    if (chain.isFinite()) {
      throw new InputException(
          "R and G belong to an infinite chain, and this one has a top level.");
    }
    Drift.requireStable(chain);
    GroupedChain.Shape shape = GroupedChain.Shape.qbd(chain);
    Limit.PHASES.require(shape.size(), "a block of R");
    return new TailMatrices(new GroupedChain(chain, shape), algebra);
  }

  /** R: the vector of a block times R is that of the next block, from {@link #firstLevel} on. */
  public Matrix r() {
    return Matrix.of(rate.get2DData());
  }

  /**
   * G: from each state of a block, the distribution of the first state reached in the one below.
   */
  public Matrix g() {
    return Matrix.of(passage.get2DData());
  }

  /** The eigenvalues of R by falling modulus: their real parts, then their imaginary parts. */
  public double[][] eigenvalues() {
    double[][] parts = algebra.kernels().eigenvalues(rate.data, rate.numRows);
    List<Integer> order =
        IntStream.range(0, rate.numRows)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.hypot(parts[0][i], parts[1][i])))
            .toList();
    return Arrays.stream(parts)
        .map(part -> order.stream().mapToDouble(i -> part[i]).toArray())
        .toArray(double[][]::new);
  }

  /** How many levels make one block: 1 for a QBD. */
  public int levelsPerBlock() {
    return shape.group();
  }

  /** The level at which the first repeating block starts. */
  public int firstLevel() {
    return shape.headLevels();
  }

  /** R, G, their eigenvalues and the vectors up to the first block, by name, as lists. */
  public Map<String, Object> describe(LevelSolution solution) {
    double[][] eigenvalues = eigenvalues();
    Map<String, Object> matrices = new LinkedHashMap<>();
    matrices.put("R", r().toLists());
    matrices.put("G", g().toLists());
    matrices.put(
        "eigenvalues",
        IntStream.range(0, eigenvalues[0].length)
            .mapToObj(i -> List.of(eigenvalues[0][i], eigenvalues[1][i]))
            .toList());
    matrices.put(
        "boundary",
        IntStream.range(0, firstLevel() + levelsPerBlock())
            .mapToObj(j -> Arrays.stream(solution.level(j)).boxed().toList())
            .toList());
    matrices.put("firstLevel", firstLevel());
    matrices.put("levelsPerBlock", levelsPerBlock());
    return matrices;
  }
}
