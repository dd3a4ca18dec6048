package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.compress.Archive;
import io.github.xmlsort.internal.io.compress.ArchiveEntry;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an XML error in compressed input is really damage to the compressed data. Such
 * data often unpacks to wrong text long before the checksum that would reveal it. So after an error
 * the file is unpacked again, for about a second at most, to reach that checksum.
 */
final class DamageCheck {
  // How much content is unpacked again: about a second's work.
  private static final long MOST_FOR_QUICK_CODECS = 256L << 20;
  private static final long MOST_FOR_SLOW_CODECS = 16L << 20;

  /** 7-Zip numbers all parts from .001; zip numbers them from .z01, and calls the last .zip. */
  private static final Pattern PART = Pattern.compile("(?s)(.+)\\.(?:(\\d{3,})|z\\d{2,}|zip)");

  private DamageCheck() {}

  /** Returns the error, unless it comes from reading one part of a split archive as a whole. */
  static XmlSortException explainPart(XmlSortException error, Input input) {
    Path file = input.file();
    Matcher name = PART.matcher(String.valueOf(file));
    if (file == null || !Files.isRegularFile(file) || !name.matches()) {
      return error;
    }
    boolean isNumbered = name.group(2) != null;
    String whole = name.group(1);
    String firstName = whole + (isNumbered ? ".001" : ".z01");
    try (InputStream firstPart = Files.newInputStream(file.getFileSystem().getPath(firstName));
        InputStream thisPart = Files.newInputStream(file)) {
      Lookahead first = new Lookahead(firstPart, Long.BYTES);
      if (!isPacked(first)
          || (isPacked(new Lookahead(thisPart, Long.BYTES))
              && Failures.kind(error) != ErrorKind.DAMAGED)) {
        return error;
      }
      String cure =
          Archive.detect(first) == null
              ? "pipe in all its parts with: cat " + Quoting.fileForShell(whole) + ".[0-9]*"
              : "with all its parts in one folder, unpack it with: 7z x "
                  + Quoting.fileForShell(whole + (isNumbered ? ".001" : ".zip"));
      return new XmlSortException(input.place(), "it is one part of a split archive; " + cure);
    } catch (IOException | InvalidPathException noFirstPart) {
      return error;
    }
  }

  private static boolean isPacked(Lookahead start) throws IOException {
    return Archive.detect(start) != null || Compression.detect(start) != Compression.NONE;
  }

  /**
   * Returns the error to report in place of this one.
   *
   * @param file is null unless the input is a regular file, which can be read again
   */
  static XmlSortException explain(
      XmlSortException error, DecodedInput input, @Nullable Path file, @Nullable String entryName) {
    ArchiveEntry entry = input.entry();
    Compression compression = input.compression();
    if (entry == null && compression == Compression.NONE) {
      return error;
    }
    boolean isSlow =
        compression == Compression.BZIP2
            || compression == Compression.XZ
            || (entry != null && entry.kind() == Archive.SEVEN_ZIP);
    try {
      long most = isSlow ? MOST_FOR_SLOW_CODECS : MOST_FOR_QUICK_CODECS;
      if (file != null && endsWithin(most, file, entryName)) {
        return error;
      }
    } catch (IOException damage) {
      return new XmlSortException(error.place(), Failures.reason(damage), damage);
    }
    if (Failures.kind(error) != ErrorKind.NOT_WELL_FORMED) {
      return error;
    }
    Hint doubt = Hint.of(" (or else the packed data is damaged; its checksum was not reached)");
    Failure cause = new Failure(ErrorKind.NOT_WELL_FORMED, error.reason(), doubt, error);
    return new XmlSortException(error.place(), error.reason(), cause);
  }

  /** Other threads may still be reading the input itself, so the file is opened again. */
  private static boolean endsWithin(long most, Path file, @Nullable String entryName)
      throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream content = DecodedInput.open(raw, UTF_8, file, entryName, Workers.NONE)) {
      byte[] batch = new byte[ConvertedInput.BATCH_SIZE];
      for (long done = 0; done < most; done += batch.length) {
        if (content.readNBytes(batch, 0, batch.length) < batch.length) {
          return true;
        }
      }
      return false;
    } catch (OutOfMemoryError noRoomForASecondDictionary) {
      return false;
    }
  }
}
