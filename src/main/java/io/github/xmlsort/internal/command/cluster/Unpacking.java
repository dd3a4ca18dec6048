package io.github.xmlsort.internal.command.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Cluster.Shared;
import io.github.xmlsort.internal.command.cluster.Storage.Extent;
import io.github.xmlsort.internal.command.cluster.Storage.InputFile;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.command.cluster.Text.Grid;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.compress.ArchiveEntry;
import io.github.xmlsort.internal.io.compress.Bzip2Slice;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The first stage, which makes a {@link Text} of each input. An input that is not plain UTF-8 is
 * unpacked into the work folder, so that it is decompressed only once and can be read from any
 * offset. Many tasks unpack slices of a bzip2 file; any other format takes one task.
 */
final class Unpacking {
  /** XML in bzip2 is about this many times as large once it is unpacked. */
  private static final int BZIP2_RATIO = 8;

  /**
   * @param text is null for a bzip2 file that is yet to be unpacked in slices
   * @param obstacle what has made one task read all of it, if anything
   */
  record Opened(@Nullable Text text, @Nullable String obstacle, Diagnostics found)
      implements Serializable {}

  private record Slice(InputFile file, long from, long to) implements Serializable {}

  private record UnpackedSlice(Bzip2Slice.Summary summary, Extent extent) implements Serializable {}

  private Unpacking() {}

  /** Returns the inputs in order, each with a text. */
  static List<Opened> run(Cluster cluster, Shared<Environment> shared, List<InputFile> files)
      throws IOException {
    List<Opened> opened = new ArrayList<>(cluster.map("opening", files, new Open(shared, true)));
    Map<Integer, List<Slice>> slices = new TreeMap<>();
    for (int i = 0; i < files.size(); i++) {
      if (opened.get(i).text() == null) {
        slices.put(i, slicesOf(files.get(i), sliceSize(shared.get())));
      }
    }
    List<Slice> all = slices.values().stream().flatMap(List::stream).toList();
    List<UnpackedSlice> unpacked = cluster.map("unpacking", all, new Unpack(shared));
    List<Integer> irregular = new ArrayList<>();
    int next = 0;
    for (Map.Entry<Integer, List<Slice>> ofFile : slices.entrySet()) {
      int i = ofFile.getKey();
      List<UnpackedSlice> own = unpacked.subList(next, next + ofFile.getValue().size());
      next += own.size();
      if (Bzip2Slice.areWhole(own.stream().map(UnpackedSlice::summary).toList())) {
        List<Extent> extents = own.stream().map(UnpackedSlice::extent).toList();
        Text text = new Text(files.get(i), UTF_8.name(), extents, null);
        opened.set(i, new Opened(text, null, opened.get(i).found()));
      } else {
        irregular.add(i);
      }
    }
    List<InputFile> again = irregular.stream().map(files::get).toList();
    List<Opened> whole = cluster.map("unpacking", again, new Open(shared, false));
    for (int i = 0; i < irregular.size(); i++) {
      opened.set(irregular.get(i), whole.get(i));
    }
    return opened;
  }

  private static long sliceSize(Environment environment) {
    return Math.max(1, environment.splitSize() / BZIP2_RATIO);
  }

  private static List<Slice> slicesOf(InputFile file, long size) {
    Grid.requireFewSplits(file.length() / size);
    List<Slice> slices = new ArrayList<>();
    for (long from = 0; from < file.length(); from += size) {
      slices.add(new Slice(file, from, Math.min(from + size, file.length())));
    }
    return slices;
  }

  private static Opened open(
      Environment environment,
      InputFile file,
      boolean maySlice,
      Document document,
      Diagnostics found)
      throws IOException {
    document.warnOfFaultyStart();

    DecodedInput decoded = document.decoded();
    String obstacle = obstacleIn(decoded);
    if (obstacle == null && decoded.compression() == Compression.NONE) {
      return new Opened(Text.of(file), null, found);
    }
    if (obstacle == null && file.length() > sliceSize(environment)) {
      if (maySlice) {
        return new Opened(null, null, found);
      }
      obstacle = "bzip2 with padding or empty streams";
    }
    return new Opened(copy(environment, file, decoded), obstacle, found);
  }

  private static @Nullable String obstacleIn(DecodedInput decoded) {
    ArchiveEntry entry = decoded.entry();
    if (entry != null) {
      return entry.kind().format();
    }
    if (decoded.compression() != Compression.NONE && decoded.compression() != Compression.BZIP2) {
      return decoded.compression().name().toLowerCase(Locale.ROOT);
    }
    return decoded.charset().equals(UTF_8) ? null : decoded.charset().name();
  }

  /** Damage is reported by the task that reads up to it, which knows the line. */
  private static Text copy(Environment environment, InputFile file, DecodedInput decoded)
      throws IOException {
    String failure = null;
    try (WorkFile copy = environment.store().create("text")) {
      byte[] buffer = new byte[TapeReader.BLOCK_SIZE];
      for (int count = 0; count >= 0; ) {
        environment.store().stopIfCancelled();
        copy.write(buffer, 0, count);
        try {
          count = decoded.read(buffer);
        } catch (IOException e) {
          failure = environment.placed(e, file.place()).reason();
          count = -1;
        }
      }
      List<Extent> extents = List.of(new Extent(copy.path(), copy.length()));
      return new Text(file, decoded.charset().name(), extents, failure);
    }
  }

  private record Open(Shared<Environment> environment, boolean maySlice)
      implements Cluster.Task<InputFile, Opened> {
    @Override
    public Opened run(InputFile file) throws IOException {
      Environment here = environment.get();
      Store store = here.store();
      Environment.Work<Opened> opening =
          context -> {
            Diagnostics found = context.diagnostics();
            return store.openDocument(file, context, in -> open(here, file, maySlice, in, found));
          };
      return here.run(file.name(), null, opening);
    }
  }

  private record Unpack(Shared<Environment> environment)
      implements Cluster.Task<Slice, UnpackedSlice> {
    @Override
    public UnpackedSlice run(Slice slice) throws IOException {
      Store store = environment.get().store();
      try (WorkFile out = store.create("text");
          InputStream in = Text.of(slice.file()).in(store).open(slice.from(), Long.MAX_VALUE)) {
        Bzip2Slice.Summary summary = Bzip2Slice.unpack(in, slice.from(), slice.to(), out);
        return new UnpackedSlice(summary, new Extent(out.path(), out.length()));
      }
    }
  }
}
