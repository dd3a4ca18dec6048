package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.ListAdvisor;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.report.Place;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One record on its way to a list: its sort key, and its body, which is the bytes that move. The
 * reader fills the same object for each record, so whoever keeps a record must copy it.
 */
public final class Entry implements ListAdvisor.Seen {
  private final Bytes key = new Bytes();
  private final Bytes body = new Bytes();
  private String identity = "";
  private int rule;
  private long ordinal;
  private long position;
  private int elementStart;
  private int elementEnd;
  private Bytes[] values = new Bytes[0];
  private boolean droppable;
  private boolean allEmpty;
  private boolean staysPut;
  private boolean hasSiblings;
  private @Nullable Locator locator;
  private int token;
  private @Nullable Place place;

  Entry() {}

  /** Returns the index of its rule. */
  public int rule() {
    return rule;
  }

  /** Returns all of its keys as one string of bytes. */
  @Override
  public Bytes key() {
    return key;
  }

  /**
   * Returns what moves: the element, with any siblings, comments or white space that go with it.
   */
  public Bytes body() {
    return body;
  }

  /** Returns where in the body the element starts. */
  public int elementStart() {
    return elementStart;
  }

  /**
   * Returns where in the body the element ends, or the last sibling that it takes along. Any
   * trailing comments start there.
   */
  public int elementEnd() {
    return elementEnd;
  }

  /** Returns the value of each key path, before any modifier. */
  public Bytes[] values() {
    return values;
  }

  /** Tells whether its keys are good enough to drop it for another record's sake. */
  public boolean isDroppable() {
    return droppable;
  }

  /**
   * Returns what must be equal besides the keys before one record counts as a repeat of another. It
   * is a digest with a character for each byte, or empty if the keys are enough.
   */
  public String identity() {
    return identity;
  }

  public boolean hasOnlyEmptyKeys() {
    return allEmpty;
  }

  /** Tells whether it is alone in its list, so that it stays and no other record passes it. */
  public boolean staysPut() {
    return staysPut;
  }

  /** Works the place out when first asked, since counting to every record would be slow. */
  @Override
  public Place place() {
    if (place == null) {
      place = Objects.requireNonNull(locator).placeOf(token);
    }
    return place;
  }

  /** Tells whether {@link #place} has been worked out, and so costs nothing. */
  public boolean isPlaced() {
    return place != null;
  }

  void begin(int ruleIndex, Locator startLocator, int startToken) {
    rule = ruleIndex;
    locator = startLocator;
    token = startToken;
    place = null;
    identity = "";
    hasSiblings = false;
    body.clear();
    key.clear();
  }

  /** Returns a held record's number in document order, from 1. It is 0 where none are held. */
  long ordinal() {
    return ordinal;
  }

  void setOrdinal(long number) {
    ordinal = number;
  }

  /**
   * Returns its place in its list, from 1. It is right only if one reader has seen all the list.
   */
  long position() {
    return position;
  }

  void setPosition(long place) {
    position = place;
  }

  void setDroppable(boolean mayDrop) {
    droppable = mayDrop;
  }

  void setIdentity(String digest) {
    identity = digest;
  }

  @Override
  public boolean hasSiblings() {
    return hasSiblings;
  }

  void markSiblings() {
    hasSiblings = true;
  }

  void setStaysPut(boolean stays) {
    staysPut = stays;
  }

  void markElementStart() {
    elementStart = body.length();
  }

  void markElementEnd() {
    elementEnd = body.length();
  }

  void setKeys(Bytes[] keyValues, boolean mayDrop, boolean onlyEmpty) {
    values = keyValues;
    droppable = mayDrop;
    allEmpty = onlyEmpty;
  }
}
