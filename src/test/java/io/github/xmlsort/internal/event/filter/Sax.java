package io.github.xmlsort.internal.event.filter;

import com.ctc.wstx.sax.WstxSAXParserFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** The SAX parsers under test, in each way that they report names. */
enum Sax {
  JDK,
  JDK_WITH_PREFIXES,
  JDK_WITHOUT_NAMESPACES,
  WOODSTOX,
  WOODSTOX_WITHOUT_NAMESPACES;

  XMLReader reader() throws ParserConfigurationException, SAXException {
    boolean isJdk = name().startsWith("JDK");
    SAXParserFactory factory =
        isJdk ? SAXParserFactory.newDefaultInstance() : new WstxSAXParserFactory();
    factory.setNamespaceAware(!name().endsWith("WITHOUT_NAMESPACES"));
    XMLReader reader = factory.newSAXParser().getXMLReader();
    if (this == JDK_WITH_PREFIXES) {
      reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    }
    if (isJdk) {
      reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
    }
    return reader;
  }
}
