package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.event.Position.FixedLocation;
import io.github.xmlsort.report.XmlSortException;
import javax.xml.stream.XMLStreamException;

/** A failure of the filter itself. Its message is the cause's, without a parser's preamble. */
public final class FilterException extends XMLStreamException {
  private static final long serialVersionUID = 1;

  public FilterException(XmlSortException cause) {
    super(cause.getMessage(), cause);
    location = FixedLocation.of(cause.place());
  }

  public FilterException(Position position, String reason) {
    this(new XmlSortException(position.place(), reason));
  }
}
