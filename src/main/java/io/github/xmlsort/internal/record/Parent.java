package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.context.SortContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An open element as the parent of lists. One object serves all elements at its depth in turn. */
final class Parent {
  /** The parent's part of a {@link Checkpoint}. It has no lists before its first record. */
  record State(List<RuleList.State> lists, boolean holdsText) {}

  private static final RuleList[] NO_LISTS = {};

  private final SortContext context;
  private final ReaderPolicy policy;
  private final RecordSink sink;

  /** One for each rule. They are made when first needed, since most depths have no records. */
  private RuleList[] lists = NO_LISTS;

  private boolean hasRecords;
  private boolean holdsText;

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
      list.endParent(holdsText);
    }
    hasRecords = false;
    holdsText = false;
  }

  State state() {
    List<RuleList.State> states = new ArrayList<>();
    for (RuleList list : lists()) {
      states.add(list.state());
    }
    return new State(List.copyOf(states), holdsText);
  }

  void restore(State state) throws IOException {
    holdsText = state.holdsText();
    for (int rule = 0; rule < state.lists().size(); rule++) {
      markRecord();
      lists[rule].restore(state.lists().get(rule));
    }
  }
}
