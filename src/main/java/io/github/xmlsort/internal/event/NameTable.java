package io.github.xmlsort.internal.event;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the names of one document, so that each use takes a byte or two. The table is bounded: a
 * name that does not get into it is spelled out at every use.
 */
public final class NameTable {
  private static final int MAX_COUNT = 2048;
  private static final int MAX_LENGTH = 512;

  /** Open addressing, and never more than half full. */
  private final @Nullable Name[] slots = new Name[2 * MAX_COUNT];

  /** Never replaced, so the side thread may read the names in its batch while more are added. */
  private final Name[] listed = new Name[MAX_COUNT];

  private int count;

  public Name element(@Nullable String prefix, String local, @Nullable String uri) {
    return find(Name.Form.FULL, prefix, local, uri, null);
  }

  public Name attribute(
      @Nullable String prefix, String local, @Nullable String uri, @Nullable String type) {
    return find(Name.Form.FULL, prefix, local, uri, type);
  }

  public Name bare(String name, String uri) {
    return find(Name.Form.BARE, null, name, uri, null);
  }

  public Name declaration(@Nullable String prefix, @Nullable String uri) {
    return find(Name.Form.DECLARATION, prefix, "", uri, null);
  }

  /** Returns the names by number. More may be added later. */
  public Name[] listed() {
    return listed;
  }

  public Name find(
      Name.Form form,
      @Nullable String prefix,
      String local,
      @Nullable String uri,
      @Nullable String type) {
    int slot = (31 * local.hashCode() + Objects.hashCode(uri)) & (slots.length - 1);
    for (Name name = slots[slot]; name != null; name = slots[slot]) {
      if (name.form == form
          && name.local.equals(local)
          && Objects.equals(name.prefix, prefix)
          && Objects.equals(name.uri, uri)
          && Objects.equals(name.type, type)) {
        return name;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    if (count == MAX_COUNT || length(prefix) + length(local) + length(uri) > MAX_LENGTH) {
      return new Name(Name.UNLISTED, form, prefix, local, uri, type);
    }
    Name name = new Name(count, form, prefix, local, uri, type);
    listed[count++] = name;
    slots[slot] = name;
    return name;
  }

  private static int length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }
}
