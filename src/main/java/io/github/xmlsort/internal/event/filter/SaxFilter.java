package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.event.FilterConfig;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.EntityResolver;
import org.xml.sax.ErrorHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.LexicalHandler;

/**
 * A reader that sorts. Only the content and lexical handlers are its own; all other settings are
 * those of the parent. It is no {@code XMLFilterImpl}, since that would replace the parent's entity
 * resolver, which may be what keeps untrusted input from opening files.
 */
public final class SaxFilter implements XMLFilter {
  private static final String LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";

  private final Supplier<FilterConfig> configs;
  private final Targets targets = new Targets();
  private XMLReader parent;

  public SaxFilter(Supplier<FilterConfig> configs, XMLReader parent) {
    this.configs = configs;
    this.parent = parent;
  }

  @Override
  public void parse(String systemId) throws IOException, SAXException {
    parse(new InputSource(systemId));
  }

  @Override
  public void parse(InputSource source) throws IOException, SAXException {
    OneParse handler = new OneParse(configs, targets);
    parent.setContentHandler(handler);
    askForLexicalEvents(handler);
    try {
      parent.parse(source);
      handler.complete();
    } catch (SaxDocument.SortFailure e) {
      ErrorHandler errors = getErrorHandler();
      if (errors != null && e.claimReport()) {
        errors.fatalError(e);
      }
      throw e;
    } finally {
      handler.reset();
    }
  }

  /** Comments decide what forms a list, so they are needed even if no handler wants them. */
  private void askForLexicalEvents(LexicalHandler handler) {
    try {
      parent.setProperty(LEXICAL_HANDLER, handler);
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      // They are optional in SAX, and the rest can be sorted without them.
    }
  }

  @Override
  public XMLReader getParent() {
    return parent;
  }

  /** A program expects the handlers and the resolver that it gave the filter to stay. */
  @Override
  public void setParent(XMLReader next) {
    requireNonNull(next);
    if (getEntityResolver() != null) {
      next.setEntityResolver(getEntityResolver());
    }
    if (getErrorHandler() != null) {
      next.setErrorHandler(getErrorHandler());
    }
    if (getDTDHandler() != null) {
      next.setDTDHandler(getDTDHandler());
    }
    parent = next;
  }

  @Override
  public @Nullable Object getProperty(String name)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    return name.equals(LEXICAL_HANDLER) ? targets.lexical : parent.getProperty(name);
  }

  @Override
  public void setProperty(String name, @Nullable Object value)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    if (!name.equals(LEXICAL_HANDLER)) {
      parent.setProperty(name, value);
    } else if (value == null || value instanceof LexicalHandler) {
      targets.lexical = (LexicalHandler) value;
    } else {
      throw new SAXNotSupportedException(name + " must be a LexicalHandler");
    }
  }

  @Override
  public boolean getFeature(String name)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    return parent.getFeature(name);
  }

  @Override
  public void setFeature(String name, boolean value)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    parent.setFeature(name, value);
  }

  @Override
  public @Nullable ContentHandler getContentHandler() {
    return targets.content;
  }

  @Override
  public void setContentHandler(@Nullable ContentHandler handler) {
    targets.content = handler;
  }

  @Override
  public @Nullable DTDHandler getDTDHandler() {
    return parent.getDTDHandler();
  }

  @Override
  public void setDTDHandler(@Nullable DTDHandler handler) {
    parent.setDTDHandler(handler);
  }

  @Override
  public @Nullable EntityResolver getEntityResolver() {
    return parent.getEntityResolver();
  }

  @Override
  public void setEntityResolver(@Nullable EntityResolver resolver) {
    parent.setEntityResolver(resolver);
  }

  @Override
  public @Nullable ErrorHandler getErrorHandler() {
    return parent.getErrorHandler();
  }

  @Override
  public void setErrorHandler(@Nullable ErrorHandler handler) {
    parent.setErrorHandler(handler);
  }

  /**
   * Ends the document only once the parser has returned. Woodstox calls {@code endDocument} after
   * an error too, and a complaint about the unfinished record would then hide that error.
   */
  private static final class OneParse extends SaxHandler {
    private boolean ended;

    OneParse(Supplier<FilterConfig> configs, Targets targets) {
      super(configs, targets);
    }

    @Override
    public void startDocument() throws SAXException {
      super.startDocument();
      expectRoot();
    }

    @Override
    public void endDocument() {
      ended = true;
    }

    void complete() throws SAXException {
      if (ended) {
        super.endDocument();
      } else {
        close();
      }
    }
  }
}
