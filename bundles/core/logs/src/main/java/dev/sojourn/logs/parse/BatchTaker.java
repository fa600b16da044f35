package dev.sojourn.logs.parse;

import dev.sojourn.api.trace.RequestSink;

/** Takes one file's batches in order. For one thread at a time. */
public interface BatchTaker {
  /** What a reader that is not cut into parts reports to. */
  RequestSink sink();

  /** Takes what has been reported there so far. */
  void flush();

  /** An empty batch, for a part of the file. */
  Batch newBatch();

  /** Takes a batch whose line numbers count from after so many lines, and empties it. */
  void take(Batch batch, long linesBefore);
}
