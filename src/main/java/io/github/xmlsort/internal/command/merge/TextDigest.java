package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Digests;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.security.MessageDigest;

/** A text of any length, given in parts, of which a digest and the start are kept. */
final class TextDigest {
  /** More than a message shows. */
  private static final int KEPT_BYTES = 512;

  private final Place place;
  private final MessageDigest sha = Digests.newSha();
  private final Bytes start = new Bytes();
  private boolean spaceWaits;
  private long size;

  TextDigest(Place place) {
    this.place = place;
  }

  /** Returns the number of bytes that were added. */
  long size() {
    return size;
  }

  /** White space counts as one space between words, and not at all around them. */
  void add(Bytes utf8) {
    size += utf8.length();
    for (int i = 0; i < utf8.length(); i++) {
      byte next = utf8.array()[i];
      boolean isSpace = next >= 0 && next <= ' ';
      if (!isSpace) {
        if (spaceWaits) {
          put((byte) ' ');
        }
        put(next);
      }
      spaceWaits = isSpace && !isBlank();
    }
  }

  Place place() {
    return place;
  }

  boolean isBlank() {
    return start.isEmpty();
  }

  /** May be asked once. */
  byte[] digest() {
    return sha.digest();
  }

  String shown() {
    return Quoting.shown(start.toString().replace(Tape.UNKNOWN_ENTITY, '&'));
  }

  private void put(byte next) {
    sha.update(next);
    if (start.length() < KEPT_BYTES) {
      start.write(next);
    }
  }
}
