package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.parse.Template.Hole;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Templates that share their beginnings, so that a record is held against all of them in one pass.
 * Each way from the root to a leaf spells one template.
 */
final class TemplateTrie {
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
