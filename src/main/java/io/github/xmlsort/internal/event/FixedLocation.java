package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.report.Place;
import java.io.Serializable;
import javax.xml.stream.Location;
import org.jspecify.annotations.Nullable;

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
    return new FixedLocation(
        Position.known(place.line()), Position.known(place.column()), Position.UNKNOWN, null, file);
  }

  @Override
  public String toString() {
    return new Place(requireNonNullElse(getSystemId, ""), getLineNumber, getColumnNumber)
        .toString();
  }
}
