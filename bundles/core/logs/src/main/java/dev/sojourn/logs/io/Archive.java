package dev.sojourn.logs.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sojourn.api.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The files in a zip or tar archive, one after another. Nothing is written to disk. */
public final class Archive {
  private static final int TAR_MARK_AT = 257;
  private static final Pattern SPREADSHEET =
      Pattern.compile("\\[Content_Types]\\.xml|_rels/.*|xl/.*|mimetype");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(__MACOSX/|\\.[^./])");

  public final String kind;
  private final InputStream in;
  private final Entries entries;

  private interface Entries {
    /** Moves to the next entry and gives its name: empty unless it is a file, null at the end. */
    @Nullable String next() throws IOException;
  }

  private Archive(String kind, InputStream in, Entries entries) {
    this.kind = kind;
    this.in = in;
    this.entries = entries;
  }

  /** Empty if the stream does not start like an archive. */
  public static Optional<Archive> in(Decompression stream) throws IOException {
    String start = new String(stream.peek(TAR_MARK_AT + 5), ISO_8859_1);
    if (start.startsWith("PK\3\4")) {
      ZipInputStream zip = new ZipInputStream(stream, ISO_8859_1);
      return Optional.of(new Archive("zip", zip, () -> name(zip.getNextEntry())));
    }
    return start.startsWith("ustar", TAR_MARK_AT)
        ? Optional.of(Tar.open(stream))
        : Optional.empty();
  }

  private static @Nullable String name(@Nullable ZipEntry entry) {
    if (entry != null && SPREADSHEET.matcher(entry.getName()).matches()) {
      throw new InputException("it is a spreadsheet or another office document. Save it as CSV.");
    }
    return entry == null ? null : entry.isDirectory() ? "" : entry.getName();
  }

  /** Apart, so that other logs load no library. */
  private static final class Tar {
    static Archive open(InputStream stream) {
      TarArchiveInputStream tar = new TarArchiveInputStream(stream);
      return new Archive(
          "tar",
          tar,
          () -> {
            TarArchiveEntry entry = tar.getNextEntry();
            return entry == null
                ? null
                : entry.isFile() && entry.getSize() > 0 ? entry.getName() : "";
          });
    }
  }

  /**
   * Moves to the next entry and gives its name: empty if it is to be passed over, null at the end.
   */
  public @Nullable String next() throws IOException {
    String name;
    try {
      name = entries.next();
    } catch (IllegalArgumentException
        | ArithmeticException
        | IndexOutOfBoundsException
        | NegativeArraySizeException e) {
      throw new IOException("a header is damaged", e);
    }
    return name != null && HIDDEN.matcher(name).find() ? "" : name;
  }

  /** The current entry. Closing it leaves the archive open. */
  public InputStream entry() {
    return new FilterInputStream(in) {
      @Override
      public void close() {}
    };
  }
}
