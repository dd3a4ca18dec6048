package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.event.FilterConfig;
import java.io.IOException;
import java.io.Writer;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.DTDInfo;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.ri.Stax2ReaderAdapter;
import org.jspecify.annotations.Nullable;

/**
 * The {@code XMLStreamReader} filter as callers get it: a {@link SortedCursor} with the Stax2
 * interface. It overrides what Stax2's generic adapter cannot know, such as whether an element was
 * written as {@code <a/>}.
 */
public final class SortedStreamReader extends Stax2ReaderAdapter {
  private final SortedCursor cursor;
  private final @Nullable XMLStreamReader2 source;

  /** The elements that were open before the first event. */
  private final int outerDepth;

  public SortedStreamReader(FilterConfig config, XMLStreamReader source) {
    this(new SortedCursor(config, source), source);
  }

  private SortedStreamReader(SortedCursor cursor, XMLStreamReader source) {
    super(cursor);
    this.cursor = cursor;
    this.source = source instanceof XMLStreamReader2 extended ? extended : null;
    this.outerDepth =
        this.source == null ? 0 : this.source.getDepth() - (source.isStartElement() ? 1 : 0);
    cursor.start();
  }

  @Override
  public int getDepth() {
    return Math.max(0, outerDepth + cursor.filter.depth() + (isEndElement() ? 1 : 0));
  }

  @Override
  public boolean isEmptyElement() {
    return isStartElement() && cursor.event.empty;
  }

  @Override
  public NamespaceContext getNonTransientNamespaceContext() {
    return getNamespaceContext();
  }

  @Override
  public long getStartingCharOffset() {
    return cursor.event.position.offset;
  }

  @Override
  public @Nullable DTDInfo getDTDInfo() throws XMLStreamException {
    return source != null && getEventType() == DTD ? source.getDTDInfo() : super.getDTDInfo();
  }

  /** Unlike the other ways to get text, this one serves for a processing instruction too. */
  @Override
  public int getText(Writer out, boolean preserveContents) throws IOException, XMLStreamException {
    if (cursor.event.type != PROCESSING_INSTRUCTION) {
      return super.getText(out, preserveContents);
    }
    String data = requireNonNullElse(getPIData(), "");
    out.write(data);
    return data.length();
  }

  @Override
  public @Nullable String getPrefixedName() {
    return source != null && getEventType() == DTD
        ? source.getPrefixedName()
        : super.getPrefixedName();
  }

  @Override
  public boolean isPropertySupported(String name) {
    return source != null && source.isPropertySupported(name);
  }

  @Override
  public boolean setProperty(String name, Object value) {
    return source != null && source.setProperty(name, value);
  }

  @Override
  public void closeCompletely() throws XMLStreamException {
    try {
      close();
    } finally {
      if (source != null) {
        source.closeCompletely();
      }
    }
  }
}
