package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.compress.Archive;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.fs.Path;

/** An input as it is stored, opened in a task just as xmlsort opens it on one machine. */
final class StoredInput {
  /** What is done with the open document. */
  interface Use<R> {
    R of(Document document) throws IOException;
  }

  private static final int MAGIC_SIZE = 16;

  private StoredInput() {}

  static <R> R open(Store store, InputFile file, SortContext context, Use<R> use)
      throws IOException {
    java.nio.file.Path local = Store.local(new Path(file.path()));
    if (local != null) {
      return open(Input.of(local, file.name()), context, use);
    }
    try (InputStream raw = TextInput.raw(store, file, 0)) {
      Lookahead start = new Lookahead(raw, MAGIC_SIZE);
      if (Archive.detect(start) == null) {
        return open(Input.of(start, file.name()), context, use);
      }
      // An archive is read from its end, which its library can do only in a local file.
      java.nio.file.Path copy =
          Files.createTempFile(context.settings().spillFolder(), "xmlsort-", "");
      try {
        Files.copy(start, copy, StandardCopyOption.REPLACE_EXISTING);
        return open(Input.of(copy, file.name()), context, use);
      } finally {
        Files.deleteIfExists(copy);
      }
    }
  }

  private static <R> R open(Input input, SortContext context, Use<R> use) throws IOException {
    try (Document document = Document.open(input, context, TapeReader.BLOCK_SIZE)) {
      return use.of(document);
    }
  }
}
