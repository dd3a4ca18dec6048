package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys that {@code --deletes} finds, each with the index of its input. There may be any number,
 * so they go through an external sort, and are then read in step with the merged records.
 */
final class Deletions {
  private static final String UNUSABLE = "unusable deletion";

  private final List<CompiledRule> paths;
  private final SortContext context;
  private final Bytes key = new Bytes();
  private final Bytes payload = new Bytes();

  // Both are null until a record has shown which rule the list has.
  private @Nullable KeyEncoder encoder;
  private @Nullable ExternalSorter sorter;

  Deletions(List<String> paths, SortContext context) {
    this.paths = paths.stream().map(path -> CompiledRule.of(Rule.of(path))).toList();
    this.context = context;
    if (context.rules().size() == 1) {
      requireFit(context.rules().get(0));
    }
  }

  RecordMatcher newMatcher() {
    return new RecordMatcher(paths, false, new Diagnostics());
  }

  /** Is told the rule of the list, when the first record is found. */
  void start(CompiledRule rule) {
    requireFit(rule);
    encoder = rule.order().newEncoder();
    sorter = context.workspace().newSorter(rule.order().comparator());
  }

  void add(Bytes text, int input, Place place) throws IOException {
    if (encoder == null || sorter == null) {
      return; // no earlier file has a record
    }
    key.clear();
    try {
      encoder.encode(new Bytes[] {text}, key);
    } catch (IllegalArgumentException e) {
      throw new XmlSortException(place, String.valueOf(e.getMessage()), e);
    }
    if (encoder.droppable()) {
      Swar.set(payload.reserve(Long.BYTES), 0, input);
      payload.setLength(Long.BYTES);
      sorter.add(key, payload);
      payload.clear();
    } else if (!context.diagnostics().repeat(UNUSABLE)) {
      String reason = " deletes nothing: as a key, it is empty or does not fit the key's type";
      context.diagnostics().warn(UNUSABLE, place, Quoting.shown(text.toString()) + reason);
    }
  }

  Entries sorted() throws IOException {
    return requireNonNull(sorter).sorted();
  }

  private static void requireFit(CompiledRule rule) {
    List<KeyPath> paths = rule.order().paths();
    if (paths.size() != 1 || rule.order().hasContent() || paths.get(0).isCount()) {
      throw new UsageException(
          "--deletes needs a rule with one key, such as -k id, since each element holds one value");
    }
    if (rule.rule().like() != null || rule.rule().siblings() == Rule.Siblings.ATTACH) {
      throw new UsageException(
          "--deletes cannot be combined with --like or --siblings attach; leave out one of them");
    }
  }

  /** The merged records, each with its trailer, but for those whose key a later input deletes. */
  static final class Survivors extends FilteredEntries {
    private final Entries deleted;
    private final MergeContext merge;
    private final KeySequence keys;
    private boolean hasMore;

    /** The last input that deletes the current key. The first can delete nothing. */
    private long deleter;

    Survivors(Entries merged, Entries deleted, MergeContext merge) throws IOException {
      super(merged);
      this.deleted = deleted;
      this.merge = merge;
      this.keys = new KeySequence(merge.rule().order());
      this.hasMore = deleted.next();
    }

    @Override
    public boolean next() throws IOException {
      while (source.next()) {
        if (keys.next(array(), keyOffset(), keyLength()) != 0) {
          catchUp();
        }
        int input = ListWriter.inputToDropFrom(source);
        if (input < 0 || input >= deleter) {
          return true;
        }
        merge.context.diagnostics().markDropped();
        merge.files.markLoss(input, "--deletes dropped a record of this file");
      }
      return false;
    }

    private void catchUp() throws IOException {
      for (deleter = 0; hasMore; hasMore = deleted.next()) {
        int sign =
            keys.compareToPrevious(deleted.array(), deleted.keyOffset(), deleted.keyLength());
        if (sign > 0) {
          return;
        }
        deleter = sign == 0 ? Swar.get(deleted.array(), deleted.payloadOffset()) : 0;
      }
    }
  }
}
