package io.github.xmlsort.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.compress.ArchiveEntry;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TapeHandler;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Does the work of {@code xmlsort inspect}: it reads a document into an {@link Outline}, and prints
 * an {@link Overview} of that.
 *
 * @param rules one to describe just its records, or none for all that repeat
 */
public record Inspection(List<CompiledRule> rules, Settings settings) {
  /** Does a whole run, and tells the listener its warnings. */
  public void write(Input input, Output output) throws XmlSortException {
    new Processor(rules, settings).scan(this::newHandler, input, output);
  }

  private TapeHandler newHandler(SortContext context, Document document, ByteSink out) {
    Outline outline = new Outline(new RecordMatcher(rules, false, context.diagnostics()));
    return new TapeHandler() {
      @Override
      public void read(Tape tape) {
        outline.accept(tape);
      }

      @Override
      public void finish(Place whole) throws IOException {
        byte[] text = overview(outline, document).getBytes(UTF_8);
        out.write(text, 0, text.length);
      }
    };
  }

  private String overview(Outline outline, Document document) {
    Input input = document.input();
    return new Overview(outline, rules.isEmpty() ? null : rules.get(0).path().text())
        .write(input.name(), storage(document.decoded()), inputWords(input));
  }

  private static String storage(DecodedInput decoded) {
    ArchiveEntry entry = decoded.entry();
    String encoding = "in " + decoded.charset().name();
    if (entry != null) {
      return encoding + ", as " + entry.shownName() + " in a " + entry.kind().format() + " archive";
    }
    return decoded.compression() == Compression.NONE
        ? encoding
        : encoding + ", compressed with " + decoded.compression().name().toLowerCase(Locale.ROOT);
  }

  private List<String> inputWords(Input input) {
    List<String> words = new ArrayList<>();
    if (settings.encoding() != null) {
      words.add("--encoding=" + settings.encoding().name());
    }
    if (settings.entry() != null) {
      words.add("--entry=" + settings.entry());
    }
    if (settings.dtd() != null) {
      words.add("--dtd=" + settings.dtd());
    }
    if (settings.lenient()) {
      words.add("--lenient");
    }
    if (input.file() != null) {
      words.add(input.name().startsWith("-") ? "./" + input.name() : input.name());
    }
    return words;
  }
}
