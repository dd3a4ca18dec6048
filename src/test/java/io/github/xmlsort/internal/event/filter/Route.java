package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.XmlSorter;
import java.io.StringWriter;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** A way for a document through one of the four filters. */
enum Route {
  STREAM_READER,
  EVENT_READER,
  STREAM_WRITER,
  EVENT_WRITER;

  String sort(XmlSorter sorter, Stax stax, String xml) throws XMLStreamException {
    StringWriter out = new StringWriter();
    switch (this) {
      case STREAM_READER -> copy(sorter.filter(stax.reader(xml)), stax.writer(out));
      case EVENT_READER -> copy(sorter.filter(stax.eventReader(xml)), stax.eventWriter(out));
      case STREAM_WRITER -> copy(stax.reader(xml), sorter.filter(stax.writer(out)));
      case EVENT_WRITER -> copy(stax.eventReader(xml), sorter.filter(stax.eventWriter(out)));
    }
    return out.toString().replaceFirst("^<\\?xml .*?\\?>", "");
  }

  static void copy(XMLEventReader from, XMLEventWriter to) throws XMLStreamException {
    to.add(from);
    from.close();
    to.close();
  }

  static void copy(XMLStreamReader from, XMLStreamWriter to) throws XMLStreamException {
    copyEvent(from, to);
    while (from.hasNext()) {
      from.next();
      copyEvent(from, to);
    }
    from.close();
    to.close();
  }

  private static void copyEvent(XMLStreamReader from, XMLStreamWriter to)
      throws XMLStreamException {
    switch (from.getEventType()) {
      case START_DOCUMENT -> to.writeStartDocument();
      case END_DOCUMENT -> to.writeEndDocument();
      case START_ELEMENT -> copyStartTag(from, to);
      case END_ELEMENT -> to.writeEndElement();
      case CDATA -> to.writeCData(from.getText());
      case COMMENT -> to.writeComment(from.getText());
      case PROCESSING_INSTRUCTION ->
          to.writeProcessingInstruction(from.getPITarget(), from.getPIData());
      default ->
          to.writeCharacters(from.getTextCharacters(), from.getTextStart(), from.getTextLength());
    }
  }

  private static void copyStartTag(XMLStreamReader from, XMLStreamWriter to)
      throws XMLStreamException {
    QName name = from.getName();
    to.writeStartElement(name.getPrefix(), name.getLocalPart(), name.getNamespaceURI());
    for (int i = 0; i < from.getNamespaceCount(); i++) {
      to.writeNamespace(from.getNamespacePrefix(i), from.getNamespaceURI(i));
    }
    for (int i = 0; i < from.getAttributeCount(); i++) {
      name = from.getAttributeName(i);
      to.writeAttribute(
          name.getPrefix(), name.getNamespaceURI(), name.getLocalPart(), from.getAttributeValue(i));
    }
  }
}
