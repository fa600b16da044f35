package dev.sojourn.logs.io;

import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The files that are still to be read. One gzip file inflates on one core only, so a thread that
 * would wait for it inflates the start of a later one instead. What is read stays the same.
 */
public final class ComingFiles implements AutoCloseable {
  private static final int PIECE_BYTES = 1 << 18;
  private static final int MOST_OPEN = 8;

  private final List<Coming> files;
  private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();
  private final Semaphore piecesLeft;
  private volatile int next;

  /** All of its fields are guarded by its lock. */
  private static final class Coming {
    final Path path;
    final Lock lock = new ReentrantLock();
    @Nullable PackedFile open;
    boolean finished;

    Coming(Path path) {
      this.path = path;
    }
  }

  /** At most so many bytes are held for them all. */
  public ComingFiles(List<Path> files, long mostBytes) {
    this.files = files.stream().map(Coming::new).toList();
    this.piecesLeft = new Semaphore((int) (mostBytes / PIECE_BYTES));
  }

  /** Moves on by one file, and hands it over if it has been opened. */
  public Optional<PackedFile> advance() {
    Coming file = files.get(next);
    file.lock.lock();
    try {
      next++;
      Optional<PackedFile> open = Optional.ofNullable(file.open);
      file.open = null;
      file.finished = true;
      return open;
    } finally {
      file.lock.unlock();
    }
  }

  /**
   * Inflates one piece of the nearest file that no other thread is at. False if there is no such
   * file, or no room.
   */
  public boolean inflatePiece() {
    int first = next;
    for (Coming file : files.subList(first, Math.min(files.size(), first + MOST_OPEN))) {
      if (file.lock.tryLock()) {
        try {
          if (!file.finished && inflatePiece(file)) {
            return true;
          }
        } finally {
          file.lock.unlock();
        }
      }
    }
    return false;
  }

  private boolean inflatePiece(Coming file) {
    if (file.open == null) {
      file.open = openIfGzip(file.path);
    }
    PackedFile open = file.open;
    if (open == null) {
      file.finished = true;
      return false;
    }
    if (!piecesLeft.tryAcquire()) {
      return false;
    }
    byte[] piece = requireNonNullElseGet(spare.poll(), () -> new byte[PIECE_BYTES]);
    file.finished =
        !open.content()
            .inflateAhead(
                piece,
                () -> {
                  spare.add(piece);
                  piecesLeft.release();
                });
    return true;
  }

  /** A pipe can be read only once, and an archive's limit goes by how far it has been read. */
  private static @Nullable PackedFile openIfGzip(Path path) {
    if (!Files.isRegularFile(path)) {
      return null;
    }
    try {
      try (InputStream probe = Files.newInputStream(path)) {
        if (!Decompression.isGzip(probe)) {
          return null;
        }
      }
      try (PackedFile probe = PackedFile.of(Files.newInputStream(path))) {
        if (Archive.in(probe.content()).isPresent()) {
          return null;
        }
      }
      return PackedFile.of(Files.newInputStream(path));
    } catch (IOException | InputException reportedInItsTurn) {
      return null;
    }
  }

  @Override
  public void close() {
    while (next < files.size()) {
      try {
        Optional<PackedFile> unread = advance();
        if (unread.isPresent()) {
          unread.get().close();
        }
      } catch (IOException nothingIsLost) {
        // The file was only read, and the rest must still be closed.
      }
    }
  }
}
