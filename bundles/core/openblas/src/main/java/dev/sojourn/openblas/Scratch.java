package dev.sojourn.openblas;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Native memory that is kept between calls. Passing arrays would allocate, fault in and copy back
 * every operand, which takes as long as the product itself. For one thread at a time.
 */
final class Scratch implements AutoCloseable {
  private static final Deque<Scratch> IDLE = new ConcurrentLinkedDeque<>();

  private final DoubleBuffer memory;
  private final long address;

  private Scratch(int doubles) {
    ByteBuffer bytes = ByteBuffer.allocateDirect(Math.multiplyExact(doubles, Double.BYTES));
    memory = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
  }

  /** One that is too small is left to the collector. */
  static Scratch borrow(int doubles) {
    Scratch idle = IDLE.poll();
    return idle != null && idle.memory.capacity() >= doubles ? idle : new Scratch(doubles);
  }

  long address(int offset) {
    return address + (long) offset * Double.BYTES;
  }

  /** Copies values in, and gives their address. */
  long put(int offset, double[] values) {
    memory.put(offset, values);
    return address(offset);
  }

  double[] get(int offset, int count) {
    double[] values = new double[count];
    memory.get(offset, values);
    return values;
  }

  @Override
  public void close() {
    IDLE.push(this);
  }
}
