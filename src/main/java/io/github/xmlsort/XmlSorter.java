package io.github.xmlsort;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.merge.Merger;
import io.github.xmlsort.internal.command.versions.Comparison;
import io.github.xmlsort.internal.command.versions.IdentityRules;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.document.ReferenceCache;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.filter.SaxFilter;
import io.github.xmlsort.internal.event.filter.SaxHandler;
import io.github.xmlsort.internal.event.filter.SortedEventReader;
import io.github.xmlsort.internal.event.filter.SortedStreamReader;
import io.github.xmlsort.internal.event.filter.SortingEventWriter;
import io.github.xmlsort.internal.event.filter.SortingStreamWriter;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.StreamGuard;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.report.Change;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;

/**
 * Sorts the records of XML documents, stably and in fixed memory.
 *
 * <pre>{@code
 * XmlSorter sorter = XmlSorter.of("person", "lastname;age,num,desc");
 * sorter.sort(Path.of("people.xml"), Path.of("sorted.xml"));
 * }</pre>
 *
 * <p>The {@code sort} methods let records trade places and change no other byte. Input compressed
 * with gzip, bzip2, xz or zstd is recognised, and so is a file that is a zip or 7z archive. Nothing
 * that a document refers to is ever opened.
 *
 * <p>The {@code filter} methods give the same order inside a pipeline of any StAX or SAX
 * implementation. Events, unlike bytes, cannot keep quoting or references as written, and it is the
 * wrapped parser that decides which DTDs and entities are opened. A filter serves one thread at a
 * time, and uses what it wraps on that thread alone. A StAX filter serves one document. Closing it
 * closes what it wraps; its spill files and background threads are freed then, at the end of the
 * document, or by any failure. Its own failures are {@link javax.xml.stream.XMLStreamException}s
 * with an {@link XmlSortException} as the cause; those of the wrapped reader or writer pass
 * through.
 *
 * <p>A sorter is immutable, holds no resources and may be used by several threads at once; each
 * call has the whole memory budget to itself. Streams are the caller's to close, and may be read
 * and written from a background thread while a call lasts; one that fails first waits for a read or
 * write under way. Interrupting the calling thread ends the call promptly with an {@link
 * XmlSortException}, and leaves the thread's interrupt flag set. Only then can a read or write
 * outlast the call, if it is blocked and ignores interrupts.
 */
public final class XmlSorter {
  private final Processor processor;
  private final @Nullable ReferenceCache referenceCache;

  private XmlSorter(Processor processor) {
    this.processor = processor;
    this.referenceCache =
        CompiledRule.awaitReferenceOrders(processor.rules()) ? new ReferenceCache(processor) : null;
  }

  /** For the Spark module, whose entry point is in this package. */
  Processor plainProcessor() {
    CompiledRule.refuseSchema(processor.rules(), "Spark");
    return processor;
  }

  /**
   * Makes a sorter with one rule and the default settings.
   *
   * @param record the path of the elements to sort, such as {@code "person"}
   * @param keys what to sort them by, such as {@code "lastname;age,num,desc"}
   * @return the sorter
   * @throws IllegalArgumentException if the path or a key is wrong
   */
  public static XmlSorter of(String record, String keys) {
    return builder().rule(Rule.of(record, keys)).build();
  }

  /**
   * Makes a sorter with these rules and the default settings. An element belongs to the first rule
   * that matches it.
   *
   * @param rules one or more
   * @return the sorter
   * @throws IllegalArgumentException if there are none, or a key cannot work
   */
  public static XmlSorter of(Rule... rules) {
    if (rules.length == 0) {
      throw new UsageException("give a rule that says which elements to sort");
    }
    Builder builder = builder();
    for (Rule rule : rules) {
      builder.rule(rule);
    }
    return builder.build();
  }

  /** {@return a builder with no rules and the default settings} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Sorts from a stream to a stream. The output is flushed, and is never compressed.
   *
   * @param in the document
   * @param out takes the result; after a failure it may hold a part of it
   * @return what was found
   * @throws XmlSortException if the input is bad, or reading, spilling or writing fails
   */
  public Report sort(InputStream in, OutputStream out) throws XmlSortException {
    try (StreamGuard guard = new StreamGuard()) {
      return processor().process(Job.SORT, input(in, guard), output(out, guard));
    }
  }

  /**
   * Sorts from a file to a stream. The output is flushed, and is never compressed.
   *
   * @param in the document
   * @param out takes the result; after a failure it may hold a part of it
   * @return what was found
   * @throws XmlSortException if the input is bad, or reading, spilling or writing fails
   */
  public Report sort(Path in, OutputStream out) throws XmlSortException {
    try (StreamGuard guard = new StreamGuard()) {
      return processor().process(Job.SORT, Input.of(in), output(out, guard));
    }
  }

  /**
   * Sorts from a stream to a file, which is written as by {@link #sort(Path, Path)}.
   *
   * @param in the document
   * @param out the file to create or replace
   * @return what was found
   * @throws XmlSortException if the input is bad, or reading, spilling or writing fails
   */
  public Report sort(InputStream in, Path out) throws XmlSortException {
    try (StreamGuard guard = new StreamGuard()) {
      return processor().process(Job.SORT, input(in, guard), Output.to(requireNonNull(out)));
    }
  }

  /**
   * Sorts from a file to a file. The output is replaced all at once or not at all, keeps its
   * permissions, and is left untouched if it already holds the result.
   *
   * @param in the document
   * @param out the file to create or replace, which may be {@code in}; it is compressed if its name
   *     ends in {@code .gz}, {@code .bz2} or {@code .xz}
   * @return what was found
   * @throws XmlSortException if the input is bad, or reading, spilling or writing fails
   */
  public Report sort(Path in, Path out) throws XmlSortException {
    return processor().process(Job.SORT, Input.of(in), Output.to(requireNonNull(out)));
  }

  /**
   * Finds out whether sorting would change a document, without sorting it.
   *
   * @param in the document
   * @return a report whose {@link Report#changed} is false if the document is sorted
   * @throws XmlSortException if the input is bad or cannot be read
   */
  public Report check(InputStream in) throws XmlSortException {
    try (StreamGuard guard = new StreamGuard()) {
      return processor().process(Job.CHECK, input(in, guard), Output.nowhere());
    }
  }

  /**
   * Finds out whether sorting would change a file, without sorting it.
   *
   * @param in the document
   * @return a report whose {@link Report#changed} is false if the document is sorted
   * @throws XmlSortException if the input is bad or cannot be read
   */
  public Report check(Path in) throws XmlSortException {
    return processor().process(Job.CHECK, Input.of(in), Output.nowhere());
  }

  /**
   * Merges files that are sorted already, each with one list at most, into a stream. Records with
   * equal keys keep the order of the files. The first file with records gives the encoding and all
   * that stands around the list; what the others hold besides records is left out, with a warning
   * unless the first has the same. The output is flushed, and is never compressed.
   *
   * @param in the documents
   * @param out takes the result; after a failure it may hold a part of it
   * @return what was found in all the files; it counts as changed if a second file had records or a
   *     record was dropped
   * @throws XmlSortException if a file is bad or not sorted, a record would change its meaning, or
   *     reading, spilling or writing fails
   * @throws IllegalArgumentException if there are no files
   */
  public Report merge(List<Path> in, OutputStream out) throws XmlSortException {
    try (StreamGuard guard = new StreamGuard()) {
      return merger().merge(inputs(in), guard.wrap(requireNonNull(out)));
    }
  }

  /**
   * Merges as {@link #merge(List, OutputStream)} does, into a file that is written as by {@link
   * #sort(Path, Path)}.
   *
   * @param in the documents
   * @param out the file to create or replace, which may be one of them
   * @return what was found in all the files
   * @throws XmlSortException if a file is bad or not sorted, a record would change its meaning, or
   *     reading, spilling or writing fails
   * @throws IllegalArgumentException if there are no files
   */
  public Report merge(List<Path> in, Path out) throws XmlSortException {
    return merger().merge(inputs(in), requireNonNull(out), false);
  }

  /**
   * Wraps a cursor reader, so that its events come with the records sorted and with their original
   * locations. See the {@linkplain XmlSorter class description} for what holds for all filters.
   *
   * @param reader may stand anywhere; if that is at a record, its list is read before this returns
   * @return a reader that is also an {@link org.codehaus.stax2.XMLStreamReader2}
   */
  public XMLStreamReader filter(XMLStreamReader reader) {
    return new SortedStreamReader(filterConfigs().get(), requireNonNull(reader));
  }

  /**
   * Wraps an event reader, so that its events come with the records sorted and with their original
   * locations. See the {@linkplain XmlSorter class description} for what holds for all filters.
   *
   * @param reader may stand anywhere in a document
   * @return the reader to use from now on
   */
  public XMLEventReader filter(XMLEventReader reader) {
    return new SortedEventReader(filterConfigs().get(), requireNonNull(reader));
  }

  /**
   * Wraps a cursor writer, so that records reach it sorted. A list is written when it ends: {@code
   * flush} does not end it, {@code close} does. See the {@linkplain XmlSorter class description}
   * for what holds for all filters.
   *
   * @param writer may repair namespaces or not, and may stand anywhere in a document
   * @return the writer to use from now on
   */
  public XMLStreamWriter filter(XMLStreamWriter writer) {
    return new SortingStreamWriter(filterConfigs().get(), requireNonNull(writer));
  }

  /**
   * Wraps an event writer, so that records reach it sorted. A list is written when it ends: {@code
   * flush} does not end it, {@code close} does. See the {@linkplain XmlSorter class description}
   * for what holds for all filters.
   *
   * @param writer may repair namespaces or not, and may stand anywhere in a document
   * @return the writer to use from now on
   */
  public XMLEventWriter filter(XMLEventWriter writer) {
    return new SortingEventWriter(filterConfigs().get(), requireNonNull(writer));
  }

  /**
   * Wraps a SAX reader, so that its events come with the records sorted and with their original
   * locations. The filter may parse any number of documents, one at a time, and holds nothing once
   * {@code parse} has returned or thrown. It takes over the reader's content and lexical handlers;
   * features, the entity resolver and all other settings are shared with the reader.
   *
   * @param reader may know namespaces or not
   * @return the reader to use from now on. Its own failures are {@link
   *     org.xml.sax.SAXParseException}s with an {@link XmlSortException} as the cause
   */
  public XMLFilter filter(XMLReader reader) {
    return new SaxFilter(filterConfigs(), requireNonNull(reader));
  }

  /**
   * Wraps a SAX handler, so that records reach it sorted and with their original locations.
   *
   * @param handler also gets the lexical, DTD and declaration events, if it is a handler of those
   * @return the handler to use from now on. Its own failures are {@link
   *     org.xml.sax.SAXParseException}s with an {@link XmlSortException} as the cause
   */
  public SortingHandler filter(ContentHandler handler) {
    return new Handler(filterConfigs(), requireNonNull(handler));
  }

  /**
   * Tells which records were added, removed or changed from one file to another, whatever their
   * order. The keys of the rules, or a preset's identities, say which records are the same. Memory
   * is fixed.
   *
   * @param oldFile the earlier document, which may be compressed
   * @param newFile the later one
   * @param listener gets each change, in key order, once both files have been read to their end
   * @return a report whose {@link Report#changed} tells whether anything differs
   * @throws XmlSortException if an input is wrong, a key matches nothing, or reading fails
   */
  public Report compare(Path oldFile, Path newFile, Consumer<Change> listener)
      throws XmlSortException {
    return compare(Input.of(oldFile), Input.of(newFile), listener);
  }

  /**
   * As {@link #compare(Path, Path, Consumer)}, for streams, which are not closed.
   *
   * @param oldDocument the earlier document
   * @param newDocument the later one
   * @param listener gets each change
   * @return a report whose {@link Report#changed} tells whether anything differs
   * @throws XmlSortException if an input is wrong, a key matches nothing, or reading fails
   */
  public Report compare(InputStream oldDocument, InputStream newDocument, Consumer<Change> listener)
      throws XmlSortException {
    try (StreamGuard first = new StreamGuard();
        StreamGuard second = new StreamGuard()) {
      return compare(input(oldDocument, first), input(newDocument, second), listener);
    }
  }

  private Report compare(Input old, Input now, Consumer<Change> listener) throws XmlSortException {
    Comparison.Request request =
        new Comparison.Request(
            IdentityRules.of(CompiledRule.refuseSchema(processor.rules(), "compare")),
            EnumSet.allOf(Change.Kind.class),
            List.of(),
            old,
            now);
    return Comparison.run(request, processor.settings(), listener::accept, null);
  }

  private Processor processor() throws XmlSortException {
    return referenceCache == null ? processor : referenceCache.processor();
  }

  private Supplier<FilterConfig> filterConfigs() {
    CompiledRule.refuseSchema(processor.rules(), "a StAX or SAX filter");
    return this::filterConfig;
  }

  private FilterConfig filterConfig() {
    try {
      return new FilterConfig(processor().rules(), processor.settings(), null);
    } catch (XmlSortException e) {
      return new FilterConfig(List.of(), processor.settings(), e);
    }
  }

  private Merger merger() throws XmlSortException {
    CompiledRule.refuseSchema(processor.rules(), "merge");
    return new Merger(processor().rules(), processor.settings(), false);
  }

  private static List<Input> inputs(List<Path> files) {
    return files.stream().map(Input::of).toList();
  }

  private static Input input(InputStream in, StreamGuard guard) {
    return Input.of(guard.wrap(requireNonNull(in)), "");
  }

  private static Output output(OutputStream out, StreamGuard guard) {
    return Output.to(guard.wrap(requireNonNull(out)), "");
  }

  /** Joins the public interface to its code, which stands in a package that must not know it. */
  private static final class Handler extends SaxHandler implements SortingHandler {
    Handler(Supplier<FilterConfig> configs, ContentHandler target) {
      super(configs, target);
    }
  }

  /** Collects the rules and settings of a sorter. It is not thread-safe, and may be used again. */
  public static final class Builder {
    private final List<Rule> rules = new ArrayList<>();

    /** For each rule, the preset that it comes from, if any. */
    private final List<@Nullable Preset> presets = new ArrayList<>();

    private final List<Path> schemas = new ArrayList<>();
    private long memory = Settings.AUTOMATIC_MEMORY;
    private int threads = Settings.AUTOMATIC_THREADS;
    private @Nullable Path tempDir;
    private @Nullable Charset encoding;
    private @Nullable String entry;
    private @Nullable Path dtd;
    private boolean lenient;
    private boolean strict;
    private Listener listener = Settings.DEAF;

    private Builder() {}

    /**
     * Adds a rule. An element belongs to the first rule that matches it.
     *
     * @param rule which elements to sort, and how
     * @return this builder
     */
    public Builder rule(Rule rule) {
      rules.add(requireNonNull(rule));
      presets.add(null);
      return this;
    }

    /**
     * Adds the rules that suit a format. They leave a document of another format as it is, with a
     * warning; a filter must therefore start before the root element.
     *
     * @param name such as {@code "android"}, {@code "plist"} or {@code "pom"}
     * @return this builder
     * @throws IllegalArgumentException if there is no such preset; the message lists them
     */
    public Builder preset(String name) {
      return preset(name, UnaryOperator.identity());
    }

    /**
     * Adds the rules that suit a format, as {@link #preset(String)} does, with other options.
     *
     * @param name such as {@code "android"}
     * @param options is applied to each rule, as in {@code rule -> rule.withIgnoreCase(true)}
     * @return this builder
     * @throws IllegalArgumentException if there is no such preset, or a record or keys are changed
     */
    public Builder preset(String name, UnaryOperator<Rule> options) {
      Preset preset = Preset.named(requireNonNull(name));
      List<Rule> changed = preset.rulesWith(options);
      rules.addAll(changed);
      presets.addAll(Collections.nCopies(changed.size(), preset));
      return this;
    }

    /**
     * In place of rules, puts the children of each element in the order that an XML Schema
     * requires. The first sort or check reads the schema, and needs the library {@code
     * org.apache.ws.xmlschema:xmlschema-core}. The sorter cannot filter, merge or compare.
     *
     * @param file the XSD; only local files that it includes or imports are opened
     * @return this builder
     */
    public Builder schema(Path file) {
      schemas.add(requireNonNull(file));
      return this;
    }

    /**
     * Sets the memory for buffered records and keys; what does not fit goes to disk. The default is
     * 256 MB, or at most a third of a small heap, and less for a file that must spill anyway.
     *
     * @param bytes more than 0
     * @return this builder
     */
    public Builder memory(long bytes) {
      if (bytes <= 0) {
        throw new UsageException("the memory must be more than 0 bytes, not " + bytes);
      }
      memory = bytes;
      return this;
    }

    /**
     * Sets where to spill. The default is {@code $TMPDIR}, or else the system's temporary folder.
     *
     * @param folder a folder that exists
     * @return this builder
     */
    public Builder tempDir(Path folder) {
      tempDir = requireNonNull(folder);
      return this;
    }

    /**
     * Sets how many processors a call may count on. The default is all, or fewer while Java is
     * warming up. The result is the same.
     *
     * @param count 1 to do everything on the calling thread, or more
     * @return this builder
     */
    public Builder threads(int count) {
      if (count <= 0) {
        throw new UsageException("there must be at least 1 thread, not " + count);
      }
      threads = count;
      return this;
    }

    /**
     * Overrides the encoding that documents declare. Filters do not use it.
     *
     * @param charset the encoding that they really have
     * @return this builder
     */
    public Builder encoding(Charset charset) {
      encoding = requireNonNull(charset);
      return this;
    }

    /**
     * Picks the file to read when an input is a zip or 7z archive. Without this, an archive must
     * hold one XML file. Other inputs and the filters do not use it.
     *
     * @param name its name in the archive, with any folders, such as {@code export/Posts.xml}
     * @return this builder
     */
    public Builder entry(String name) {
      entry = requireNonNull(name);
      return this;
    }

    /**
     * Names a local file to read in place of a document's external DTD, for the entities and
     * attribute defaults in keys. Filters do not use it.
     *
     * @param file the DTD
     * @return this builder
     */
    public Builder dtd(Path file) {
      dtd = requireNonNull(file);
      return this;
    }

    /**
     * Sets whether to accept, with one warning for each kind, what real programs write although XML
     * forbids it: a character as two surrogate references, a control character, an undeclared
     * prefix or entity, and several root elements. Those bytes are kept like any others. The
     * default is false. A filter gets only what its own parser accepts.
     *
     * @param on whether to accept them
     * @return this builder
     */
    public Builder lenient(boolean on) {
      lenient = on;
      return this;
    }

    /**
     * Sets whether every warning is an error. The default is false.
     *
     * @param on whether it is
     * @return this builder
     */
    public Builder strict(boolean on) {
      strict = on;
      return this;
    }

    /**
     * Sets who hears of warnings and progress. By default no one does: nothing is ever printed.
     *
     * @param listener is shared by all calls of the sorter
     * @return this builder
     */
    public Builder listener(Listener listener) {
      this.listener = requireNonNull(listener);
      return this;
    }

    /**
     * Makes the sorter.
     *
     * @return the sorter
     * @throws IllegalArgumentException if a key cannot work, such as one with an unknown locale
     * @throws IllegalStateException if no rule was added
     */
    public XmlSorter build() {
      if (rules.isEmpty() && schemas.isEmpty()) {
        throw new IllegalStateException("add a rule that says which elements to sort");
      }
      Settings settings =
          new Settings(memory, tempDir, threads, encoding, dtd, strict, listener)
              .withEntry(entry)
              .withLenient(lenient);
      List<CompiledRule> compiled = new ArrayList<>();
      for (int i = 0; i < rules.size(); i++) {
        Preset preset = presets.get(i);
        compiled.add(preset == null ? CompiledRule.of(rules.get(i)) : preset.compile(rules.get(i)));
      }
      for (Path schema : schemas) {
        compiled.add(CompiledRule.ofSchema(schema));
      }
      CompiledRule.schemaOf(compiled); // which refuses one that does not stand alone
      return new XmlSorter(new Processor(List.copyOf(compiled), settings));
    }
  }
}
