package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.report.Place;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import javax.xml.stream.Location;
import org.jspecify.annotations.Nullable;

/** Where an event stood in its source. The object is used again for the next event. */
public final class Position {
  /** The document or external entity. */
  public record Origin(@Nullable String publicId, @Nullable String systemId) {}

  public static final int UNKNOWN = -1;
  private static final Origin NO_ORIGIN = new Origin(null, null);

  public int line = UNKNOWN;
  public int column = UNKNOWN;
  public int offset = UNKNOWN;
  public Origin origin = NO_ORIGIN;

  /** Turns a line or column of a {@link Place} into one of StAX or SAX. */
  public static int known(long number) {
    return number > 0 ? (int) number : UNKNOWN;
  }

  public void set(@Nullable Location location) {
    Location known = location == null ? FixedLocation.NOWHERE : location;
    offset = known.getCharacterOffset();
    set(known.getLineNumber(), known.getColumnNumber(), known.getPublicId(), known.getSystemId());
  }

  public void set(
      int newLine, int newColumn, @Nullable String publicId, @Nullable String systemId) {
    line = newLine;
    column = newColumn;
    if (!Objects.equals(systemId, origin.systemId) || !Objects.equals(publicId, origin.publicId)) {
      origin = new Origin(publicId, systemId);
    }
  }

  public void copy(Position other) {
    line = other.line;
    column = other.column;
    offset = other.offset;
    setOrigin(other.origin);
  }

  /** Compares first, since each store of a reference costs a garbage collector's barrier. */
  @SuppressWarnings("ReferenceEquality")
  void setOrigin(Origin newOrigin) {
    if (origin != newOrigin) {
      origin = newOrigin;
    }
  }

  public Location location() {
    return new FixedLocation(line, column, offset, origin.publicId, origin.systemId);
  }

  public Place place() {
    return new Place(
        requireNonNullElse(origin.systemId, ""), Math.max(0, line), Math.max(0, column));
  }

  /** A location that stays valid. It can be serialized, as the exceptions that hold it should. */
  record FixedLocation(
      int getLineNumber,
      int getColumnNumber,
      int getCharacterOffset,
      @Nullable String getPublicId,
      @Nullable String getSystemId)
      implements Location, Serializable {
    static final Location NOWHERE = of(new Place("", 0, 0));

    static Location of(Place place) {
      String file = place.file().isEmpty() ? null : place.file();
      return new FixedLocation(known(place.line()), known(place.column()), UNKNOWN, null, file);
    }

    @Override
    public String toString() {
      return new Place(requireNonNullElse(getSystemId, ""), getLineNumber, getColumnNumber)
          .toString();
    }
  }

  /** A list of positions that grows on demand, and whose objects are reused. */
  static final class Positions {
    private Position[] all = {};

    Position at(int index) {
      if (index >= all.length) {
        grow(2 * index + 1);
      }
      return all[index];
    }

    private void grow(int length) {
      int old = all.length;
      all = Arrays.copyOf(all, length);
      for (int i = old; i < length; i++) {
        all[i] = new Position();
      }
    }
  }
}
