package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.xml.tape.Content;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open element as the parent of lists. One object serves all elements at its depth in turn. */
final class Parent {
  /** The parent's part of a {@link Checkpoint}. It has no lists before its first record. */
  record State(
      List<RuleList.State> lists,
      boolean holdsText,
      boolean hasContent,
      String firstChild,
      String latestChild)
      implements Serializable {
    static final State EMPTY = new State(List.of(), false, false, "", "");
  }

  private static final RuleList[] NO_LISTS = {};

  private final SortContext context;
  private final ReaderPolicy policy;
  private final RecordSink sink;

  /** One for each rule. They are made when first needed, since most depths have no records. */
  private RuleList[] lists = NO_LISTS;

  private boolean hasRecords;
  private boolean holdsText;
  private boolean hasContent;

  /** Local names of child elements, or empty before the first. */
  private final Bytes firstChild = new Bytes();

  private final Bytes latestChild = new Bytes();

  Parent(SortContext context, ReaderPolicy policy, RecordSink sink) {
    this.context = context;
    this.policy = policy;
    this.sink = sink;
  }

  boolean hasRecords() {
    return hasRecords;
  }

  /** Returns each rule's lists, or nothing before the first record. */
  RuleList[] lists() {
    return hasRecords ? lists : NO_LISTS;
  }

  /** Tells whether there has been a child other than white space and comments that may attach. */
  boolean hasContent() {
    return hasContent;
  }

  void markContent() {
    hasContent = true;
  }

  /** A child element starts, which is a record of this list or of none. */
  void addElement(Content content, int tag, @Nullable RuleList itsList) {
    if (itsList != null) {
      itsList.alternation().addRecord(firstChild, latestChild);
      if (lists.length == 1) {
        return; // to the only rule, the names of its own records say nothing
      }
    }
    latestChild.clear();
    content.appendLocalName(tag, latestChild);
    if (firstChild.isEmpty()) {
      firstChild.set(latestChild);
    }
    for (RuleList list : lists()) {
      if (!list.equals(itsList)) {
        list.alternation().addOther(latestChild);
      }
    }
  }

  void markRecord() {
    if (lists.length == 0) {
      lists = new RuleList[context.rules().size()];
      for (int rule = 0; rule < lists.length; rule++) {
        lists[rule] = new RuleList(rule, context, policy, sink);
      }
    }
    hasRecords = true;
  }

  void markText() {
    holdsText = true;
  }

  /** The element ends. Its lists must have been ended. */
  void close() {
    for (RuleList list : lists()) {
      list.endParent(holdsText, latestChild);
    }
    hasRecords = false;
    holdsText = false;
    hasContent = false;
    firstChild.clear();
    latestChild.clear();
  }

  State state() {
    List<RuleList.State> states = new ArrayList<>();
    for (RuleList list : lists()) {
      states.add(list.state());
    }
    return new State(
        List.copyOf(states), holdsText, hasContent, firstChild.toString(), latestChild.toString());
  }

  void restore(State state) throws IOException {
    for (RuleList list : lists()) {
      list.forget();
    }
    hasRecords = false;
    holdsText = state.holdsText();
    hasContent = state.hasContent();
    firstChild.set(Bytes.of(state.firstChild()));
    latestChild.set(Bytes.of(state.latestChild()));
    for (int rule = 0; rule < state.lists().size(); rule++) {
      markRecord();
      lists[rule].restore(state.lists().get(rule));
    }
  }
}
