package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TemplateSample;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import io.github.xmlsort.internal.xml.parse.Template.Hole;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads records that have the tags of an earlier one. It compares their markup with a {@link
 * Template} and checks only what is in the holes, which is several times quicker than tokenizing.
 * Such a record goes on the tape {@linkplain Content#isFolded folded}: as one element with its
 * keys.
 */
final class TemplateReader {
  /** A document with more kinds of record than fit in so many nodes is learnt anew. */
  private static final int MOST_NODES = 2048;

  /** After a block in which it has mostly read in vain, it leaves so many to the tokenizer. */
  private static final int BLOCKS_OF_REST = 7;

  private final OpenElements open;
  private final FastValues values;
  private final Leniency leniency;

  /** What the templates' records stand in. Elsewhere the same bytes may mean something else. */
  private OpenElements ancestors = new OpenElements(TokenizerCheckpoint.START);

  private TemplateTrie trie = new TemplateTrie();

  // The holes of the record at hand, and where it ends.
  private final int[] starts = new int[Template.MOST_HOLES];
  private final int[] ends = new int[Template.MOST_HOLES];
  private final int[] forms = new int[Template.MOST_HOLES];
  private int recordEnd;

  // So far the lines of this block have been counted, and so many have ended.
  private int countedTo;
  private int lineEnds;

  /** Where in this block a record last fitted no template. */
  private int missed;

  /** The bytes that it has folded in this block, less those that it has read in vain. */
  private long gain;

  private int restingBlocks;

  TemplateReader(OpenElements open, FastValues values, Leniency leniency) {
    this.leniency = leniency;
    this.open = open;
    this.values = values;
  }

  /** Learns from a tape's sample. {@code after} is the state at the end of that tape. */
  void learn(Tape tape, TemplateSample sample, TokenizerCheckpoint after) {
    int below = depthBelowParent(tape, sample);
    boolean isRoot = below == after.openElements().size();
    boolean mayRepeat = below >= 0 && (!isRoot || leniency.tolerates(Violation.SEVERAL_ROOTS));
    List<Hole> holes = mayRepeat ? Template.holesOf(tape, sample) : null;
    Template template = holes == null ? null : Template.of(tape, sample, holes);
    if (holes == null || template == null) {
      return;
    }
    OpenElements around = new OpenElements(after);
    for (int level = 0; level < below; level++) {
      around.close();
    }
    if (!around.isLike(ancestors) || trie.size() > MOST_NODES) {
      ancestors = around;
      trie = new TemplateTrie();
    }
    byte[] bytes = tape.stored().array();
    trie.add(template, bytes, tape.start(sample.from()), tape.start(sample.to()), holes);
  }

  /** Returns the depth at which {@link #read} is to be tried in the next block, or -1. */
  int startBlock() {
    restingBlocks = gain < 0 ? BLOCKS_OF_REST : Math.max(0, restingBlocks - 1);
    gain = 0;
    countedTo = 0;
    lineEnds = 0;
    missed = STOP;
    return restingBlocks == 0 && trie.size() > 0 ? ancestors.depth() : -1;
  }

  /** Reads records and the white space between them from this tag on, and returns where it ends. */
  int read(Tape tape, byte[] bytes, int start) {
    if (start == missed || !open.isLike(ancestors)) {
      return start;
    }
    int at = start;
    int tag = start;
    for (Template template = match(bytes, tag); template != null; template = match(bytes, tag)) {
      if (tag > at) {
        tape.add(Kind.SPACE, tag, Tape.ESCAPED);
      }
      lineEnds += Lines.count(bytes, countedTo, tag) + template.lineEnds + values.takeLineEnds();
      countedTo = recordEnd;
      fold(tape, template, tag);
      at = recordEnd;
      tag = FastText.skipSpace(bytes, FastText.skipIndent(bytes, at));
    }
    missed = tag;
    gain += at - start - (recordEnd - tag);
    return at;
  }

  /** Returns how many lines end in the tape that it has helped to fill. */
  int lineEnds(Tape tape) {
    return lineEnds + Lines.count(tape.stored().array(), countedTo, tape.end());
  }

  /** Returns the template that fits here, if any. Either way it notes how far it has read. */
  private @Nullable Template match(byte[] bytes, int start) {
    int at = start;
    int hole = 0;
    values.takeLineEnds();
    TemplateTrie.Node node = trie.root().child;
    while (node != null) {
      if (!node.standsAt(bytes, at)) {
        node = node.sibling;
        continue;
      }
      at += node.length;
      recordEnd = at;
      if (node.closing != TemplateTrie.Node.NO_HOLE) {
        at = readHole(hole++, bytes, at, node.closing);
        if (at == STOP) {
          return null;
        }
      } else if (node.template != null) {
        return node.template;
      }
      node = node.child;
    }
    recordEnd = at;
    return null;
  }

  private int readHole(int hole, byte[] bytes, int start, byte closing) {
    int end = FastText.findInValue(bytes, start);
    forms[hole] = Content.VERBATIM;
    if (bytes[end] != closing || (closing == '<' && bytes[end + 1] == '!')) {
      end = restOfHole(hole, bytes, end, closing);
    }
    starts[hole] = start;
    ends[hole] = end;
    return end;
  }

  private int restOfHole(int hole, byte[] bytes, int from, byte closing) {
    boolean isText = closing == '<';
    int end = isText ? values.text(bytes, from) : values.attributeValue(bytes, from, closing);
    if (values.wasEscaped()) {
      forms[hole] = isText ? Content.ESCAPED_TEXT : Content.ESCAPED_ATTRIBUTE;
    }
    return end;
  }

  private void fold(Tape tape, Template template, int start) {
    Content content = tape.content();
    int tag = content.addFolded(start + 1, start + template.localStart, start + template.nameEnd);
    content.setUri(tag, template.uri);
    for (int path = 0; path < template.keyHoles.length; path++) {
      int hole = template.keyHoles[path];
      if (hole == Template.NO_HOLE) {
        content.addText(start, start);
      } else {
        int form = template.tokenizedKeys[path] ? Content.TOKENIZED_ATTRIBUTE : forms[hole];
        content.addText(starts[hole], ends[hole], form);
      }
    }
    tape.add(Kind.START, recordEnd, tag);
    tape.add(Kind.END, recordEnd, Tape.AS_STORED);
  }

  /** Returns how far below the sample's parent the tape ends, or -1 if that parent has ended. */
  private static int depthBelowParent(Tape tape, TemplateSample sample) {
    int depth = 0;
    for (int token = sample.to(); token < tape.count() && depth >= 0; token++) {
      depth += tape.depthChange(token);
    }
    return depth;
  }

  /**
   * A prefix tree of templates, so that a record is matched against all of them in one pass. Each
   * path from the root to a leaf spells one template.
   */
  private static final class TemplateTrie {
    /** Some markup, and then perhaps a hole. */
    static final class Node {
      /** So many bytes are compared without a branch. Longer markup takes several nodes. */
      static final int LONGEST = 4 * Long.BYTES;

      /** In place of a closing byte: more markup follows, or the record ends. */
      static final byte NO_HOLE = 0;

      final int length;
      final byte closing;

      /** What may follow, the longest first: {@code <a><b>} is tried before {@code <a>…}. */
      @Nullable Node child;

      @Nullable Node sibling;

      /** Is set where a record ends. */
      @Nullable Template template;

      private final byte[] markup;
      private final long word0;
      private final long word1;
      private final long word2;
      private final long word3;
      private final long mask0;
      private final long mask1;
      private final long mask2;
      private final long mask3;

      private Node(byte[] bytes, int from, int to, byte closing) {
        this.length = to - from;
        this.closing = closing;
        markup = Arrays.copyOf(Arrays.copyOfRange(bytes, from, to), LONGEST);
        word0 = Swar.get(markup, 0);
        word1 = Swar.get(markup, Long.BYTES);
        word2 = Swar.get(markup, 2 * Long.BYTES);
        word3 = Swar.get(markup, 3 * Long.BYTES);
        mask0 = mask(0);
        mask1 = mask(1);
        mask2 = mask(2);
        mask3 = mask(3);
      }

      /** Markup has no zero byte, so it never matches across the end of a block. */
      boolean standsAt(byte[] bytes, int at) {
        long differing =
            ((Swar.get(bytes, at) ^ word0) & mask0)
                | ((Swar.get(bytes, at + Long.BYTES) ^ word1) & mask1)
                | ((Swar.get(bytes, at + 2 * Long.BYTES) ^ word2) & mask2)
                | ((Swar.get(bytes, at + 3 * Long.BYTES) ^ word3) & mask3);
        return differing == 0;
      }

      private long mask(int word) {
        return Swar.firstBytes(Math.max(0, length - word * Long.BYTES));
      }
    }

    private final Node root = new Node(new byte[0], 0, 0, Node.NO_HOLE);
    private int size;

    Node root() {
      return root;
    }

    /** Returns the number of nodes. */
    int size() {
      return size;
    }

    /** Adds the template of the record in {@code [start, end)}, which has these holes. */
    void add(Template template, byte[] bytes, int start, int end, List<Hole> holes) {
      Node node = root;
      int at = start;
      for (Hole hole : holes) {
        node = descend(node, bytes, at, hole.start(), hole.closing());
        at = hole.end();
      }
      descend(node, bytes, at, end, Node.NO_HOLE).template = template;
    }

    private Node descend(Node from, byte[] bytes, int start, int end, byte closing) {
      Node node = from;
      int at = start;
      for (; end - at > Node.LONGEST; at += Node.LONGEST) {
        node = childLike(node, new Node(bytes, at, at + Node.LONGEST, Node.NO_HOLE));
      }
      return childLike(node, new Node(bytes, at, end, closing));
    }

    /** Returns the parent's child that equals the new node, or else makes that a child. */
    private Node childLike(Node parent, Node wanted) {
      Node before = null;
      Node next = parent.child;
      for (; next != null && next.length >= wanted.length; before = next, next = next.sibling) {
        if (next.closing == wanted.closing && Arrays.equals(next.markup, wanted.markup)) {
          return next;
        }
      }
      wanted.sibling = next;
      if (before == null) {
        parent.child = wanted;
      } else {
        before.sibling = wanted;
      }
      size++;
      return wanted;
    }
  }
}
