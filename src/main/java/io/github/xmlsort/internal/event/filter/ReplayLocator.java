package io.github.xmlsort.internal.event.filter;

import io.github.xmlsort.internal.event.Position;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Locator;
import org.xml.sax.ext.Locator2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * The SAX locator that the downstream handler gets. While a sorted event is reported, it gives that
 * event's original position, so that a validator's errors point at the right line. At other times
 * it gives the parser's position.
 */
final class ReplayLocator implements Locator2 {
  private static final Locator NOWHERE = nowhere();

  private Locator source = NOWHERE;
  private @Nullable Position replayed;

  void follow(@Nullable Locator locator) {
    source = locator == null ? NOWHERE : locator;
  }

  /** Null goes back to the parser's place. */
  void replay(@Nullable Position position) {
    replayed = position;
  }

  void copyTo(Position position) {
    position.set(getLineNumber(), getColumnNumber(), getPublicId(), getSystemId());
  }

  @Override
  public int getLineNumber() {
    return replayed == null ? source.getLineNumber() : replayed.line;
  }

  @Override
  public int getColumnNumber() {
    return replayed == null ? source.getColumnNumber() : replayed.column;
  }

  @Override
  public @Nullable String getPublicId() {
    return replayed == null ? source.getPublicId() : replayed.origin.publicId();
  }

  @Override
  public @Nullable String getSystemId() {
    return replayed == null ? source.getSystemId() : replayed.origin.systemId();
  }

  /** The JDK's DOM builder fails on null. */
  @Override
  public @Nullable String getXMLVersion() {
    return source instanceof Locator2 extended ? extended.getXMLVersion() : "1.0";
  }

  @Override
  public @Nullable String getEncoding() {
    return source instanceof Locator2 extended ? extended.getEncoding() : null;
  }

  private static Locator nowhere() {
    LocatorImpl locator = new LocatorImpl();
    locator.setLineNumber(Position.UNKNOWN);
    locator.setColumnNumber(Position.UNKNOWN);
    return locator;
  }
}
