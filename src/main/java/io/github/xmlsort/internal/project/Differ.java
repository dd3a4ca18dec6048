package io.github.xmlsort.internal.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.WorkTree;
import io.github.xmlsort.internal.io.compress.Archive;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the patches that {@code --diff} prints for documents that a check found unsorted. Each such
 * document is sorted again in memory, one at a time, so a check that passes costs no more than it
 * would without diffs.
 */
public final class Differ implements Closeable {
  /**
   * What there is to show for one document.
   *
   * @param patch in the document's own encoding; empty if there is none
   * @param whyNone the reason that there is no patch, for the user
   */
  @SuppressWarnings("ArrayRecordComponent") // diffs are never compared
  public record Diff(byte[] patch, @Nullable String whyNone) {}

  private static final int MOST_MEGABYTES = 16;
  private static final int MOST_BYTES = MOST_MEGABYTES << 20;

  private final Settings settings;
  private final Path here;
  private final Map<Input, Batch.Task> byInput = new LinkedHashMap<>();
  private final Map<Input, CapturingInput> captures = new HashMap<>();
  private final List<InputStream> pipes = new ArrayList<>();

  /** {@code here} is the folder in which the user would apply the patch. */
  public Differ(List<Batch.Task> wanted, Path here, Settings settings) throws XmlSortException {
    this.settings = settings.withListener(Settings.DEAF);
    this.here = WorkTree.realPath(here);
    // A patch that changes one file twice would not apply.
    Set<Path> seen = new HashSet<>();
    ReferenceFiles references = new ReferenceFiles(wanted, settings);
    for (Batch.Task task : wanted) {
      Path file = task.input().file();
      if (file == null || seen.add(WorkTree.realPath(file))) {
        Input input = repeatable(task.input());
        byInput.put(input, new Batch.Task(input, references.rulesOf(task)));
      }
    }
  }

  /** Returns the tasks to check in place of those that were given. */
  public List<Batch.Task> tasks() {
    return List.copyOf(byInput.values());
  }

  /**
   * Returns the diff of one of those tasks' inputs, once it has been checked.
   *
   * @param file what the patch is to change; null for a stream without a name
   */
  public Diff diff(Input input, @Nullable Path file) throws XmlSortException {
    try {
      byte[] before = content(input);
      String obstacle = obstacle(before);
      if (obstacle != null) {
        return none(obstacle);
      }
      String path = file == null ? "-" : pathInPatch(WorkTree.realPath(file));
      return new Diff(UnifiedDiff.of(path, before, sorted(input, before)), null);
    } catch (XmlSortException e) {
      throw e;
    } catch (IOException e) {
      throw new XmlSortException(input.place(), "cannot read: " + Failures.reason(e), e);
    } catch (OutOfMemoryError e) {
      return none("the file is too large to compare in this Java heap");
    }
  }

  /** Returns the folder in which {@code git apply} must run to reach a file, or null for here. */
  public @Nullable Path folderToApplyIn(Path file) {
    Path real = WorkTree.realPath(file);
    return real.startsWith(here) ? null : base(real);
  }

  @Override
  public void close() throws IOException {
    for (InputStream pipe : pipes) {
      pipe.close();
    }
  }

  private Input repeatable(Input input) {
    Path file = input.file();
    InputStream stream = input.stream();
    if (file != null) {
      try {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
          return input;
        }
        stream = Files.newInputStream(file);
        pipes.add(stream);
      } catch (IOException reportedWhenItIsOpened) {
        return input;
      }
    }
    CapturingInput capture = new CapturingInput(stream);
    Input captured = Input.of(capture, input.name());
    captures.put(captured, capture);
    return captured;
  }

  private byte[] content(Input input) throws IOException {
    CapturingInput capture = captures.get(input);
    if (capture != null) {
      return capture.kept.toByteArray();
    }
    try (InputStream in = Files.newInputStream(Objects.requireNonNull(input.file()))) {
      return in.readNBytes(MOST_BYTES + 1);
    }
  }

  private @Nullable String obstacle(byte[] content) throws IOException {
    if (content.length > MOST_BYTES) {
      return "the file is too large (over " + MOST_MEGABYTES + " MB)";
    }
    if (Archive.detect(new Lookahead(new ByteArrayInputStream(content), Long.BYTES)) != null) {
      return "an archive is not text to Git";
    }
    try (DecodedInput decoded =
        DecodedInput.open(new ByteArrayInputStream(content), settings.encoding())) {
      if (decoded.compression() != Compression.NONE) {
        return "a compressed file is not text to Git";
      }
      for (byte each : content) {
        if (each == 0) {
          return "a file in " + decoded.charset().name() + " is not text to Git";
        }
      }
      return null;
    }
  }

  private static Diff none(String why) {
    return new Diff(new byte[0], "no diff: " + why);
  }

  private byte[] sorted(Input input, byte[] content) throws XmlSortException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(content.length);
    Input again = Input.of(new ByteArrayInputStream(content), input.name());
    new Processor(Objects.requireNonNull(byInput.get(input)).rules(), settings)
        .process(Job.SORT, again, Output.to(out, input.name()), /* alone= */ false);
    return out.toByteArray();
  }

  /** Returns a byte in each character. Only a URI keeps those of a name that Java cannot decode. */
  private String pathInPatch(Path file) {
    String path = base(file).toUri().relativize(file.toUri()).getRawPath().replace("+", "%2B");
    return URLDecoder.decode(new String(path.getBytes(UTF_8), ISO_8859_1), ISO_8859_1);
  }

  /** Git reads the paths in a patch from the top of its repository, and refuses {@code ..}. */
  private Path base(Path file) {
    Path top = Objects.requireNonNullElse(WorkTree.topOf(here), here);
    if (file.startsWith(top)) {
      return top;
    }
    Path common = top;
    while (!file.startsWith(common) && common.getParent() != null) {
      common = common.getParent();
    }
    return Objects.requireNonNullElse(WorkTree.topOf(file), common);
  }

  /**
   * Copies the first bytes of a stream while it is read. Standard input cannot be read twice, and
   * the diff needs the original after the check has consumed it.
   */
  private static final class CapturingInput extends BulkStreams.In {
    private final InputStream in;
    final ByteArrayOutputStream kept = new ByteArrayOutputStream();

    CapturingInput(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      if (count > 0) {
        kept.write(into, offset, Math.min(count, MOST_BYTES + 1 - kept.size()));
      }
      return count;
    }
  }
}
