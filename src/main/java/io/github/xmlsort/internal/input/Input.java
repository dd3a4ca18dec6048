package io.github.xmlsort.internal.input;

import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The source of a document: either a file, which xmlsort opens and closes, or a caller's stream,
 * which it leaves open.
 */
public final class Input {
  private final String name;
  private final @Nullable Path file;
  private final InputStream stream;

  private Input(String name, @Nullable Path file, InputStream stream) {
    this.name = name;
    this.file = file;
    this.stream = stream;
  }

  public static Input of(Path file) {
    return of(file, file.toString());
  }

  public static Input of(Path file, String name) {
    return new Input(name, file, InputStream.nullInputStream());
  }

  public static Input of(InputStream stream, String name) {
    return new Input(name, null, stream);
  }

  /** Returns what messages call it. */
  public String name() {
    return name;
  }

  /** Returns the place that stands for the document as a whole. */
  public Place place() {
    return new Place(name, 0, 0);
  }

  public @Nullable Path file() {
    return file;
  }

  /** Returns the size of a regular file, for progress, or 0 if that is not known. */
  public long size() {
    try {
      return file != null && Files.isRegularFile(file) ? Files.size(file) : 0;
    } catch (IOException reportedWhenItIsOpened) {
      return 0;
    }
  }

  /** Returns the stream, which is empty for a file. */
  public InputStream stream() {
    return stream;
  }
}
