package dev.sojourn.logs.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inflating ahead changes nothing that is read. */
class ComingFilesTest {
  private static final int MEGABYTE = 1 << 20;

  @TempDir Path folder;

  private static byte[] text(int lines) {
    return IntStream.range(0, lines)
        .mapToObj(line -> "line " + line + "\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private Path file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  private static int inflateAll(ComingFiles coming) {
    int pieces = 0;
    while (coming.inflatePiece()) {
      pieces++;
    }
    return pieces;
  }

  @Test
  void filesComeWholeThoughOnlyTheirStartsFitAndTheRoomIsUsedAgain() throws IOException {
    byte[] text = text(300_000);
    try (ComingFiles coming =
        new ComingFiles(List.of(file("a.gz", gzip(text)), file("b.gz", gzip(text))), MEGABYTE)) {
      for (int file = 0; file < 2; file++) {
        assertThat(inflateAll(coming)).isEqualTo(4);
        try (PackedFile open = coming.advance().orElseThrow()) {
          assertThat(Archive.in(open.content())).isEmpty();
          assertThat(open.content().readAllBytes()).isEqualTo(text);
          assertThat(open.content().damaged()).isFalse();
        }
      }
    }
  }

  @Test
  void damageShowsOnlyOnceReadingReachesIt() throws IOException {
    byte[] packed = gzip(text(100_000));
    Path cut = file("cut.gz", Arrays.copyOf(packed, packed.length / 2));
    try (ComingFiles coming = new ComingFiles(List.of(cut), 8 * MEGABYTE);
        PackedFile plainly = PackedFile.of(Files.newInputStream(cut))) {
      inflateAll(coming);
      try (PackedFile open = coming.advance().orElseThrow()) {
        assertThat(open.content().damaged()).isFalse();
        assertThat(open.content().readAllBytes())
            .isNotEmpty()
            .isEqualTo(plainly.content().readAllBytes());
        assertThat(open.content().damaged()).isTrue();
      }
    }
  }

  @Test
  void everyByteBeforeAnInvalidBlockIsReadWhetherAheadOrInTurn() throws IOException {
    byte[] text = text(20_000);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.write(gzip(text));
    try (OutputStream out = new GZIPOutputStream(packed, true)) {
      out.write(text);
      out.flush();
      // RFC 1951 reserves the block type 3.
      packed.write(0b110);
    }
    Path damaged = file("damaged.gz", packed.toByteArray());
    try (ComingFiles coming = new ComingFiles(List.of(damaged), MEGABYTE);
        PackedFile inTurn = PackedFile.of(Files.newInputStream(damaged))) {
      inflateAll(coming);
      try (PackedFile ahead = coming.advance().orElseThrow()) {
        for (PackedFile open : List.of(ahead, inTurn)) {
          assertThat(new String(open.content().readAllBytes(), UTF_8))
              .isEqualTo(new String(text, UTF_8).repeat(2));
          assertThat(open.content().damaged()).isTrue();
        }
      }
    }
  }

  @Test
  void whatIsNoGzippedLogWaitsForItsTurn() throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("a.log"));
      out.write(text(10));
    }
    List<Path> files =
        List.of(
            file("plain.log", text(10)),
            folder.resolve("missing.gz"),
            file("stub.gz", new byte[] {0x1f, (byte) 0x8b}),
            file("logs.zip.gz", gzip(zip.toByteArray())));
    try (ComingFiles coming = new ComingFiles(files, MEGABYTE)) {
      assertThat(inflateAll(coming)).isZero();
      files.forEach(unused -> assertThat(coming.advance()).isEmpty());
    }
  }
}
