package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Tells a file's format, and reads no more of it than that takes. */
public final class FormatProbe {
  /** Enough for a licence header and two tags. More is read if it is needed. */
  private static final int BLOCK_SIZE = 4096;

  private FormatProbe() {}

  /**
   * Returns the format, or null if it is unknown.
   *
   * @throws IOException if the file cannot be read, or does not start like XML
   */
  public static @Nullable Format of(Path file, Settings settings) throws IOException {
    String name = file.toString();
    return Format.of(read(file, name, settings, (head, tape) -> !head.isComplete()), name);
  }

  /**
   * Returns a file's head. {@code wantsMore} is given each tape, with the head as known by then.
   */
  public static DocumentHead read(
      Path file, String name, Settings settings, BiPredicate<DocumentHead, Tape> wantsMore)
      throws IOException {
    Place start = new Place(name, 1, 1);
    TokenizerCheckpoint state = TokenizerCheckpoint.start(settings.lenient());
    try (InputStream raw = Files.newInputStream(file);
        DecodedInput utf8 =
            DecodedInput.open(raw, settings.encoding(), file, settings.entry(), Workers.NONE);
        TapeReader reader = new TapeReader(utf8, state, start, null, BLOCK_SIZE, 0)) {
      DocumentHead head = DocumentHead.UNSEEN;
      for (Tape tape; (tape = reader.next()) != null; ) {
        head = head.after(tape);
        if (!wantsMore.test(head, tape)) {
          break;
        }
      }
      return head;
    }
  }
}
