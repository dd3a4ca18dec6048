package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts where comments and blank lines stand among the children of an Android resource file's
 * root. The counts show whether a comment is a heading for a group, which must stay in place, or a
 * note on one string, which must move with it.
 */
final class CommentCensus {
  /** This many comments of each kind are enough to compare a translation with its original. */
  private static final int MOST_REMEMBERED = 1000;

  /** With this many comments for each blank line, the blank lines are strays and mark no groups. */
  private static final int STRAY_RATIO = 10;

  private int resources;
  private int commented;
  private int commentedBeside;
  private int blankLines;

  /** Hashes of comments that come first, or have a blank line above or below them. */
  private final Set<Integer> headings = new HashSet<>();

  /** Hashes of comments that have a resource on the line above. */
  private final Set<Integer> unparted = new HashSet<>();

  private int depth;
  private int lineEnds;
  private byte lastSpace;
  private Kind previous = Kind.OTHER;

  /** The hash of the first of the comments that stand above the next resource. */
  private @Nullable Integer above;

  void read(Tape tape) {
    for (int token = 0; token < tape.count(); token++) {
      Kind kind = tape.kind(token);
      if (depth == 1 && kind == Kind.SPACE) {
        countLineEnds(tape, token);
      } else if (depth == 1 && (kind == Kind.START || kind == Kind.COMMENT)) {
        take(kind, kind == Kind.COMMENT ? hash(tape, token) : 0);
      }
      depth += tape.depthChange(token);
    }
  }

  /**
   * Returns the styles under which every comment stays with what it is about.
   *
   * @param original that of the file of which this is a translation
   */
  Set<CommentStyle> fittingStyles(boolean isTranslation, @Nullable CommentCensus original) {
    if (commented + commentedBeside + blankLines == 0) {
      return EnumSet.allOf(CommentStyle.class);
    }
    if (hasCommentOnMost() || (original != null && original.hasCommentOnMost())) {
      return EnumSet.of(CommentStyle.ON_EACH);
    }
    if (unparted.isEmpty() && commentedBeside == 0) {
      return EnumSet.of(CommentStyle.AS_IN_PRESET, CommentStyle.BARE_HEADINGS);
    }
    return EnumSet.of(
        hasBareHeadings(isTranslation, original)
            ? CommentStyle.BARE_HEADINGS
            : CommentStyle.AS_IN_PRESET);
  }

  private boolean hasCommentOnMost() {
    return commented > 1 && 2 * commented > resources;
  }

  /** The original still has its blank lines, so it shows what a comment was meant to be. */
  private boolean hasBareHeadings(boolean isTranslation, @Nullable CommentCensus original) {
    if (original != null && original.groupsByBlankLines()) {
      long wereHeadings = unparted.stream().filter(original.headings::contains).count();
      long wereNotes = unparted.stream().filter(original.unparted::contains).count();
      if (wereHeadings + wereNotes > 0) {
        return wereHeadings >= wereNotes + commentedBeside;
      }
    }
    // A lone comment is a note, unless a tool has left it of several.
    boolean plausible = isTranslation || headings.size() + unparted.size() > 1;
    return plausible && !groupsByBlankLines() && unparted.size() > commentedBeside;
  }

  private boolean groupsByBlankLines() {
    return blankLines * STRAY_RATIO > unparted.size();
  }

  private void take(Kind kind, int hash) {
    boolean isFirst = previous == Kind.OTHER;
    boolean afterBlankLine = lineEnds > 1 && !isFirst;
    blankLines += afterBlankLine ? 1 : 0;
    if (afterBlankLine && above != null) {
      unparted.remove(above);
      remember(headings, above);
      above = null;
    }
    if (kind == Kind.START) {
      resources++;
      commented += above == null ? 0 : 1;
      above = null;
    } else if (previous == Kind.START && lineEnds == 0) {
      commentedBeside++;
    } else if (above == null) {
      above = hash;
      remember(isFirst || afterBlankLine ? headings : unparted, hash);
    }
    previous = kind;
    lineEnds = 0;
  }

  private static void remember(Set<Integer> hashes, int hash) {
    if (hashes.size() < MOST_REMEMBERED) {
      hashes.add(hash);
    }
  }

  private void countLineEnds(Tape tape, int token) {
    byte[] bytes = tape.stored().array();
    for (int i = tape.start(token); i < tape.end(token); i++) {
      lineEnds += bytes[i] == '\r' || (bytes[i] == '\n' && lastSpace != '\r') ? 1 : 0;
      lastSpace = bytes[i];
    }
  }

  /** Passes over white space, which a translation tool may change. */
  private static int hash(Tape tape, int token) {
    byte[] bytes = tape.stored().array();
    int hash = 0;
    for (int i = tape.start(token); i < tape.end(token); i++) {
      hash = WhiteSpace.includes(bytes[i]) ? hash : 31 * hash + bytes[i];
    }
    return hash;
  }

  /** The ways in which files of Android resources use comments, the most usual first. */
  enum CommentStyle {
    /** A heading follows a blank line, and any other comment is about one resource. */
    AS_IN_PRESET(""),
    BARE_HEADINGS("Comments here are headings, though no blank line sets them off."),
    ON_EACH("Most strings here have a comment, which moves with them.");

    /** What the rule file says of it. */
    final String reason;

    CommentStyle(String reason) {
      this.reason = reason;
    }

    /** Returns what it lays over the preset. */
    Map<RuleOption, String> options() {
      Map<RuleOption, String> options = new EnumMap<>(RuleOption.class);
      if (this == BARE_HEADINGS) {
        options.put(RuleOption.COMMENTS, "split");
      } else if (this == ON_EACH) {
        options.put(RuleOption.COMMENTS, "attach");
        options.put(RuleOption.BLANK_LINES, "stay");
      }
      return options;
    }

    OptionValues overrides() {
      OptionValues values = OptionValues.NONE;
      for (Map.Entry<RuleOption, String> option : options().entrySet()) {
        values =
            values.with(option.getKey(), new OptionValue(option.getValue(), Path.of(""), null));
      }
      return values;
    }
  }
}
