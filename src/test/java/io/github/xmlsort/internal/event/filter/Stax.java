package io.github.xmlsort.internal.event.filter;

import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.StringReader;
import java.io.Writer;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** The StAX implementations under test. */
enum Stax {
  WOODSTOX,
  JDK;

  XMLInputFactory inputs() {
    if (this == WOODSTOX) {
      return new WstxInputFactory();
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty("http://java.sun.com/xml/stream/properties/report-cdata-event", true);
    return factory;
  }

  XMLOutputFactory outputs(boolean repairing) {
    XMLOutputFactory factory =
        this == WOODSTOX ? new WstxOutputFactory() : XMLOutputFactory.newDefaultFactory();
    factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, repairing);
    if (this == WOODSTOX) {
      factory.setProperty(com.ctc.wstx.api.WstxOutputProperties.P_OUTPUT_VALIDATE_STRUCTURE, false);
    }
    return factory;
  }

  XMLStreamReader reader(String xml) throws XMLStreamException {
    return inputs().createXMLStreamReader(new StringReader(xml));
  }

  XMLEventReader eventReader(String xml) throws XMLStreamException {
    return inputs().createXMLEventReader(new StringReader(xml));
  }

  XMLStreamWriter writer(Writer out) throws XMLStreamException {
    return outputs(false).createXMLStreamWriter(out);
  }

  XMLEventWriter eventWriter(Writer out) throws XMLStreamException {
    return outputs(false).createXMLEventWriter(out);
  }
}
