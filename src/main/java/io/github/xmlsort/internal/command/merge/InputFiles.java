package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.AtomicFileWriter;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.FileStamp;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Guards the input files of a merge, since the output may replace one and {@code --remove-inputs}
 * deletes them. No file is removed if any has changed meanwhile, or holds something that the output
 * lacks.
 */
final class InputFiles {
  private final List<Input> inputs;
  private final @Nullable Path output;
  private final boolean remove;

  /** By input: the state of a regular file from before it was read. */
  private final Map<Integer, FileStamp> stamps = new TreeMap<>();

  private final List<FileStamp> outputStamps = new ArrayList<>();
  private final TreeMap<Integer, String> losses = new TreeMap<>();

  InputFiles(List<Input> inputs, @Nullable Path output, boolean remove) {
    this.inputs = inputs;
    this.output = output;
    this.remove = remove;
  }

  String name(int input) {
    return inputs.get(input).name();
  }

  boolean areToBeRemoved() {
    return remove;
  }

  /** Notes that the output lacks a part of this input, so that no input may be removed. */
  void markLoss(int input, String reason) {
    losses.putIfAbsent(input, reason);
  }

  /** An archive may hold other files, so it is neither removed nor replaced. */
  void markArchive(int input) throws IOException {
    if (isOutput(requireNonNull(inputs.get(input).file()))) {
      throw new XmlSortException(
          inputs.get(input).place(),
          "an archive is only read, never changed; write to another file");
    }
    markLoss(input, "an archive is only read");
  }

  void requireSafeOutput() throws IOException {
    if (remove && output != null) {
      try (AtomicFileWriter replacement = AtomicFileWriter.of(output)) {
        if (!replacement.isRegularFile()) {
          throw new XmlSortException(
              new Place(output.toString(), 0, 0),
              "--remove-inputs needs a regular file as the output, to be sure that it is kept");
        }
      }
    }
  }

  /**
   * Notes the state of an input, to detect later changes. Call it just before opening the input.
   */
  void stamp(int input) throws IOException {
    Path file = inputs.get(input).file();
    if (output != null && file != null && Files.isRegularFile(file)) {
      stamps.put(input, FileStamp.of(file));
      if (isOutput(file)) {
        outputStamps.add(stamps.get(input));
      }
    }
  }

  /** Fails if the output is to replace an input that has been written to since it was opened. */
  void requireOutputUnchanged() throws IOException {
    for (FileStamp stamp : outputStamps) {
      stamp.requireUnchanged();
    }
  }

  /** Removes all or none, so that after a refusal the same merge can be run again. */
  void removeIfWanted(Diagnostics diagnostics) throws IOException {
    if (!remove || output == null) {
      return;
    }
    List<Integer> removable = removable(diagnostics);
    sync(output);
    for (int input : removable) {
      requireUnchanged(input, "no input is removed");
    }
    for (int input : removable) {
      Path file = requireNonNull(inputs.get(input).file());
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) { // else it was named twice
        requireUnchanged(input, "it and the inputs after it are not removed");
        delete(file, input);
      }
    }
  }

  /** Is called before the output is committed, so that a strict run fails with nothing changed. */
  void warnOfLoss(Diagnostics diagnostics) throws XmlSortException {
    if (remove && !losses.isEmpty()) {
      Map.Entry<Integer, String> first = losses.firstEntry();
      diagnostics.warn(
          "inputs kept",
          inputs.get(first.getKey()).place(),
          first.getValue() + ", so no input is removed");
    }
  }

  private List<Integer> removable(Diagnostics diagnostics) throws IOException {
    List<Integer> removable = new ArrayList<>();
    for (int input = 0; input < inputs.size() && losses.isEmpty(); input++) {
      Path file = inputs.get(input).file();
      if (file == null || isOutput(file)) {
        continue;
      }
      if (stamps.containsKey(input) && !Files.isSymbolicLink(file)) {
        removable.add(input);
      } else {
        diagnostics.note(
            "not regular",
            inputs.get(input).place(),
            "a symbolic link, pipe or device is not removed");
      }
    }
    return removable;
  }

  private boolean isOutput(Path file) throws IOException {
    return output != null
        && Files.exists(output)
        && Files.exists(file)
        && Files.isSameFile(file, output);
  }

  private void requireUnchanged(int input, String effect) throws IOException {
    if (!requireNonNull(stamps.get(input)).isUnchanged()) {
      throw new XmlSortException(
          inputs.get(input).place(),
          "the file changed during the merge, so the output may lack a part of it, and " + effect);
    }
  }

  private void delete(Path file, int input) throws XmlSortException {
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new XmlSortException(
          inputs.get(input).place(),
          "cannot remove: " + Failures.reason(e) + "; the output is complete",
          e);
    }
  }

  /** An output that already held the result was not written, and so may never have been synced. */
  private static void sync(Path output) throws IOException {
    try {
      Path file = output.toRealPath();
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      AtomicFileWriter.syncFolder(requireNonNull(file.getParent()));
    } catch (IOException e) {
      throw Failures.writing(output.toString(), e);
    }
  }
}
