package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the names of one document, so that each use takes a byte or two. The table is bounded: a
 * name that does not get into it is spelled out at every use.
 */
public final class NameTable {
  private static final int MAX_COUNT = 2048;
  private static final int MAX_LENGTH = 512;
  private static final Name.Form[] FORMS = Name.Form.values();

  /** Open addressing, and never more than half full. */
  private final @Nullable Name[] slots = new Name[2 * MAX_COUNT];

  /** The names by number. */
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

  /** Stores a name as its number, or spelled out if it has none. */
  @SuppressWarnings("EnumOrdinal") // what is written never outlives the filter
  static void write(Name name, WireWriter out) {
    out.number(name.number - Name.UNLISTED);
    if (name.number == Name.UNLISTED) {
      out.number(name.form.ordinal());
      out.string(name.prefix);
      out.string(name.local);
      out.string(name.uri);
      out.string(name.type);
    }
  }

  Name read(WireReader in) {
    int number = in.number() + Name.UNLISTED;
    return number == Name.UNLISTED ? readSpelled(in) : listed[number];
  }

  private static Name readSpelled(WireReader in) {
    Name.Form form = FORMS[in.number()];
    return new Name(
        Name.UNLISTED, form, interned(in), requireNonNull(interned(in)), interned(in), in.string());
  }

  /** A parser may promise interned names, and JAXB then compares them by identity. */
  private static @Nullable String interned(WireReader in) {
    String text = in.string();
    return text == null ? null : text.intern();
  }

  /**
   * A variable for a name that changes with every tag. It stores the name's number where it can,
   * since storing a reference in a long-lived object costs a write barrier of the garbage
   * collector.
   */
  static final class NameSlot {
    private final Name[] listed;
    private int number = Name.UNLISTED;
    private Name unlisted = Name.NONE;

    NameSlot(NameTable names) {
      listed = names.listed;
    }

    Name get() {
      return number == Name.UNLISTED ? unlisted : listed[number];
    }

    void set(Name name) {
      number = name.number;
      if (number == Name.UNLISTED) {
        unlisted = name;
      }
    }
  }
}
