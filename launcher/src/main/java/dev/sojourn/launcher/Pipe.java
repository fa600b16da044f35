package dev.sojourn.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code --pipe}: runs one command after another for the process that started this one, until it
 * closes standard input.
 *
 * <p>A request is a line with the byte lengths of its parts, and then the parts: the command's
 * standard input, and each of its words. A reply is a line with the exit status and two lengths,
 * and then the output and the messages. All text is UTF-8.
 */
final class Pipe {
  private Pipe() {}

  static void serve(Sojourn sojourn, OutputStream replies) throws IOException {
    DataInputStream requests = new DataInputStream(new BufferedInputStream(System.in));
    // What a plugin prints must not pass for a reply.
    System.setOut(System.err);
    for (String lengths = line(requests); !lengths.isEmpty(); lengths = line(requests)) {
      List<byte[]> parts = parts(lengths, requests);
      System.setIn(new ByteArrayInputStream(parts.get(0)));
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      int status =
          sojourn.run(
              new PrintWriter(out),
              new PrintWriter(err),
              parts.stream().skip(1).map(word -> new String(word, UTF_8)).toArray(String[]::new));
      byte[] output = out.toString().getBytes(UTF_8);
      byte[] messages = err.toString().getBytes(UTF_8);
      replies.write((status + " " + output.length + " " + messages.length + "\n").getBytes(UTF_8));
      replies.write(output);
      replies.write(messages);
      replies.flush();
    }
  }

  private static List<byte[]> parts(String lengths, DataInputStream requests) throws IOException {
    List<byte[]> parts = new ArrayList<>();
    for (String length : lengths.split(" ", -1)) {
      if (!length.matches("\\d{1,9}")) {
        throw new IllegalArgumentException(
            "--pipe is for the Python client, whose requests start with a line of lengths. To type"
                + " commands, use: sojourn shell");
      }
      byte[] part = new byte[Integer.parseInt(length)];
      requests.readFully(part);
      parts.add(part);
    }
    return parts;
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      line.append((char) next);
    }
    return line.toString();
  }
}
