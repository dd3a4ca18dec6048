package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.Reader;
import java.net.MalformedURLException;
import java.net.URI;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * Creates Woodstox readers with xmlsort's settings: every check is on, no external file or URL is
 * ever opened, and Woodstox's default limits are raised so that they refuse no ordinary file.
 */
final class Woodstox {
  /** Woodstox opens the real thing if a resolver returns null, so "nothing" is empty text. */
  static final XMLResolver NOTHING = (publicId, systemId, base, name) -> "";

  private static final String TOO_OLD =
      "the Woodstox in use is too old; xmlsort needs com.fasterxml.woodstox:woodstox-core 6.4.0 or"
          + " later, so raise that dependency's version";

  private final WstxInputFactory factory;

  /**
   * Woodstox has the names of the fifth edition only among its rules for XML 1.1. With {@code
   * fifthEdition} it follows those in any document, so the caller must refuse what else they allow:
   * references to control characters, and an empty {@code xmlns:p}.
   */
  Woodstox(boolean fifthEdition) throws ParseException {
    factory = fifthEdition ? new FifthEditionFactory() : new WstxInputFactory();
    ReaderConfig config = config();
    config.doParseLazily(false); // lazy parsing skips checks
    config.doCacheDTDs(false);
    config.doInternNsURIs(true); // duplicate attributes are found by comparing identities
    config.doSupportExternalEntities(true); // so that a reference reaches the resolver
    config.setDtdResolver(NOTHING);
    config.setEntityResolver(NOTHING);
    config.setMaxAttributeSize(Integer.MAX_VALUE);
    // This only ends a huge tag early. It is not exact, and must leave room for the OuterElement.
    config.setMaxAttributesPerElement(3 * OpenElements.MAX_ATTRIBUTES);
    config.setMaxElementDepth(Integer.MAX_VALUE); // WoodstoxTokenizer has a clearer message
    config.setMaxEntityDepth(OpenElements.MAX_DEPTH);
    try {
      config.setMaxDtdDepth(OpenElements.MAX_DEPTH); // the newest of the methods that are used
    } catch (NoSuchMethodError e) {
      throw new ParseException(0, TOO_OLD, e);
    }
    try {
      // Without a base, each unknown entity makes Woodstox look at the working directory.
      config.setBaseURL(URI.create("file:/").toURL());
    } catch (MalformedURLException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the settings for readers made from now on. */
  ReaderConfig config() {
    return factory.getConfig();
  }

  XMLStreamReader2 read(Reader text) throws XMLStreamException {
    return (XMLStreamReader2) factory.createXMLStreamReader(text);
  }

  /** Unlike a declaration that says 1.1, this leaves the characters of a DTD file as they are. */
  private static final class FifthEditionFactory extends WstxInputFactory {
    @Override
    public ReaderConfig createPrivateConfig() {
      ReaderConfig config = super.createPrivateConfig();
      config.enableXml11(true);
      return config;
    }
  }
}
