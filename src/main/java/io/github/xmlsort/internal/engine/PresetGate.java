package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Switches off the rules of a preset if the document has another format, so that {@code --preset
 * pom} cannot reorder an Ant file whose root is {@code project} too. The root and its first child
 * tell the format, so this is settled before any record.
 */
final class PresetGate {
  private final SortContext context;
  private final boolean[] isOff;
  private boolean watching = true;

  PresetGate(SortContext context) {
    this.context = context;
    this.isOff = new boolean[context.rules().size()];
  }

  boolean isAllOff() {
    return IntStream.range(0, isOff.length).allMatch(this::isOff);
  }

  boolean isOff(int rule) {
    return isOff[rule];
  }

  /** Must see a token before the {@link RecordFinder} does. */
  void take(Tape tape, int token, Locator locator) throws XmlSortException {
    if (watching && tape.kind(token) == Kind.START) {
      for (String preset : restore(state().with(tape.content(), tape.item(token)))) {
        warn(preset, locator.placeOf(token));
      }
    }
  }

  DocumentHead state() {
    return context.head();
  }

  /** Returns the presets that this head newly switches off. */
  Set<String> restore(DocumentHead head) {
    context.setHead(head);
    watching = !head.isComplete();
    Set<String> unsuited = new HashSet<>();
    for (int rule = 0; rule < isOff.length && !head.root().isEmpty(); rule++) {
      String preset = context.rules().get(rule).preset();
      if (preset != null && !isOff[rule] && !Format.suits(preset, head)) {
        isOff[rule] = true;
        unsuited.add(preset);
      }
    }
    return unsuited;
  }

  private void warn(String preset, Place place) throws XmlSortException {
    DocumentHead head = state();
    Format actual = Format.of(head, place.file());
    String what =
        actual == null
            ? "this file, whose root is " + Quoting.shown(head.root()) + ", has another format"
            : "this is " + actual.description();
    String text = "the preset " + preset + " sorts nothing here: " + what;
    context.diagnostics().warn("not for " + preset, place, text);
  }
}
