package io.github.xmlsort.internal.stax;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.report.Place;
import java.util.Objects;
import javax.xml.stream.Location;
import org.jspecify.annotations.Nullable;

/** Where an event stood in its source. The object is used again for the next event. */
final class Position {
  static final int UNKNOWN = -1;

  int line = UNKNOWN;
  int column = UNKNOWN;
  int offset = UNKNOWN;
  @Nullable String publicId;
  @Nullable String systemId;

  void set(@Nullable Location location) {
    Location known = location == null ? FixedLocation.NOWHERE : location;
    line = known.getLineNumber();
    column = known.getColumnNumber();
    offset = known.getCharacterOffset();
    setFile(known.getPublicId(), known.getSystemId());
  }

  void copy(Position other) {
    line = other.line;
    column = other.column;
    offset = other.offset;
    setFile(other.publicId, other.systemId);
  }

  void setFile(@Nullable String newPublicId, @Nullable String newSystemId) {
    if (!isIn(newPublicId, newSystemId)) {
      publicId = newPublicId;
      systemId = newSystemId;
    }
  }

  boolean isInSameFile(Position other) {
    return isIn(other.publicId, other.systemId);
  }

  private boolean isIn(@Nullable String otherPublicId, @Nullable String otherSystemId) {
    return Objects.equals(systemId, otherSystemId) && Objects.equals(publicId, otherPublicId);
  }

  Location location() {
    return new FixedLocation(line, column, offset, publicId, systemId);
  }

  Place place() {
    return new Place(requireNonNullElse(systemId, ""), Math.max(0, line), Math.max(0, column));
  }
}
