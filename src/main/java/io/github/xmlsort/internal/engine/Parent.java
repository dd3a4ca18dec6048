package io.github.xmlsort.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.ListAdvisor;
import io.github.xmlsort.internal.advice.ListAdvisor.Cause;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open element as the parent of lists. Each rule has at most one open list in it. One object
 * serves all elements at its depth in turn.
 */
final class Parent {
  /**
   * The parent's part of a {@link Checkpoint}.
   *
   * @param open for each rule whether it has an open list; empty before the first record
   */
  record State(List<Boolean> open, boolean hasContent, ListAdvisor.State advice)
      implements Serializable {
    static final State EMPTY = new State(List.of(), false, ListAdvisor.State.EMPTY);
  }

  private static final RuleList[] NO_LISTS = {};

  final ListAdvisor advisor;

  private final SortContext context;
  private final ReaderPolicy policy;
  private final RecordSink sink;

  /** One for each rule. They are made when first needed, since most depths have no records. */
  private RuleList[] lists = NO_LISTS;

  private boolean hasRecords;
  private boolean hasContent;

  Parent(SortContext context, ReaderPolicy policy, RecordSink sink) {
    this.context = context;
    this.policy = policy;
    this.sink = sink;
    this.advisor =
        new ListAdvisor(
            new ListAdvisor.Setup(
                context.rules(),
                context.diagnostics(),
                context::head,
                policy.has(Trait.SORTS),
                !policy.has(Trait.IGNORES_LISTS)));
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

  void markRecord() {
    if (lists.length == 0) {
      lists = new RuleList[context.rules().size()];
      for (int rule = 0; rule < lists.length; rule++) {
        lists[rule] = new RuleList(rule);
      }
    }
    hasRecords = true;
  }

  /** The element ends. Its lists must have been ended. */
  void close() {
    advisor.endParent();
    hasRecords = false;
    hasContent = false;
  }

  State state() {
    List<Boolean> open = new ArrayList<>();
    for (RuleList list : lists()) {
      open.add(list.open != null);
    }
    return new State(List.copyOf(open), hasContent, advisor.state());
  }

  /** Lists that are open now are not ended, since another reader has done that. */
  void restore(State state) throws IOException {
    for (RuleList list : lists()) {
      list.open = null;
    }
    hasRecords = false;
    hasContent = state.hasContent();
    advisor.restore(state.advice(), state.open());
    for (int rule = 0; rule < state.open().size(); rule++) {
      markRecord();
      lists[rule].open = state.open().get(rule) ? sink.openList(rule) : null;
    }
  }

  /** The lists of one rule in this parent, with the options of the rule that shape them. */
  final class RuleList {
    final int rule;
    final boolean attachesComments;
    final boolean keepsHeadings;
    final boolean pinsComments;
    final boolean ordersByComments;
    final boolean keepsMixed;
    final boolean gathers;
    final boolean splitsAtBlankLine;
    final boolean movesSpace;
    private @Nullable ListSink open;
    private long size;

    private RuleList(int rule) {
      CompiledRule compiled = context.rules().get(rule);
      Rule options = compiled.rule();
      this.rule = rule;
      this.attachesComments = options.comments() != Rule.Comments.SPLIT;
      this.pinsComments = options.comments() == Rule.Comments.PIN;
      this.keepsHeadings = options.comments() == Rule.Comments.HEADINGS;
      this.ordersByComments = RuleSummary.ordersByComments(compiled, policy);
      this.keepsMixed = options.mixed() == Rule.Mixed.KEEP;
      this.gathers = options.gather();
      this.splitsAtBlankLine = options.blankLines() == Rule.BlankLines.SPLIT;
      this.movesSpace = options.blankLines() == Rule.BlankLines.MOVE;
    }

    /** Returns where the records of the open list go. */
    ListSink sink() {
      return requireNonNull(open);
    }

    /** A record starts. Opens a list for it unless one is open, and tells whether it did. */
    boolean openFor(Entry entry) throws IOException {
      if (entry.staysPut()) {
        end(Cause.WANTED); // alone in its list, it stays
      }
      size = open == null ? 1 : size + 1;
      entry.setPosition(size);
      if (open != null) {
        return false;
      }
      open = sink.openList(rule);
      context.diagnostics().countList();
      return true;
    }

    void add(Entry entry) throws IOException {
      advisor.endRecord(rule, entry);
      sink().add(entry);
      if (entry.staysPut()) {
        end(Cause.WANTED);
      }
    }

    /** Ends the open list, if there is one. */
    void end(Cause cause) throws IOException {
      endOpenList();
      advisor.interrupt(rule, cause);
    }

    /** As {@link #end}, because of a token that is neither white space nor its record. */
    void endAt(Tape tape, int token) throws IOException {
      endOpenList();
      advisor.interrupt(rule, tape, token);
    }

    private void endOpenList() throws IOException {
      ListSink ending = open;
      if (ending != null) {
        open = null;
        ending.endList();
      }
    }
  }
}
