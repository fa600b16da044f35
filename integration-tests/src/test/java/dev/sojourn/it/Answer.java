package dev.sojourn.it;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
public record Answer(int status, String out, String err) {
  /** Runs a command, given a way to. */
  public static Answer of(ToDoubleBiFunction<PrintWriter, PrintWriter> command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = (int) command.applyAsDouble(new PrintWriter(out), new PrintWriter(err));
    return new Answer(status, out.toString(), err.toString());
  }

  /** Fails unless the command succeeded. */
  public Answer ok() {
    if (status != 0) {
      throw new AssertionError("exit " + status + ": " + err);
    }
    return this;
  }

  /**
   * Fails unless the command ended with this status, no output and a plain message that holds all
   * the words.
   */
  public void failed(int expected, String... words) {
    if (status != expected
        || !out.isEmpty()
        || err.contains("Exception")
        || err.contains("\tat ")
        || !Stream.of(words).allMatch(err::contains)) {
      throw new AssertionError(
          "wanted exit " + expected + " and " + List.of(words) + ", got " + this);
    }
  }

  /** The first result. */
  public Json json() {
    return Json.parse(ok().out);
  }

  /** A measure of the first result. */
  public double measure(String name) {
    return json().get("measures").get(name).number();
  }
}
