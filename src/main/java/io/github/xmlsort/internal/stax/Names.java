package io.github.xmlsort.internal.stax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the names of one document, so that each use takes a byte or two. The table is bounded: a
 * name that does not get into it is spelled out at every use.
 */
final class Names {
  private static final int MAX_COUNT = 2048;
  private static final int MAX_LENGTH = 512;
  private static final Name.Form[] FORMS = Name.Form.values();

  /** Open addressing, and never more than half full. */
  private final @Nullable Name[] slots = new Name[2 * MAX_COUNT];

  private final List<Name> listed = new ArrayList<>();

  Name element(@Nullable String prefix, String local, @Nullable String uri) {
    return find(Name.Form.FULL, prefix, local, uri, null);
  }

  Name attribute(
      @Nullable String prefix, String local, @Nullable String uri, @Nullable String type) {
    return find(Name.Form.FULL, prefix, local, uri, type);
  }

  Name bare(String name, String uri) {
    return find(Name.Form.BARE, null, name, uri, null);
  }

  Name declaration(@Nullable String prefix, @Nullable String uri) {
    return find(Name.Form.DECLARATION, prefix, "", uri, null);
  }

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
    if (number != Name.UNLISTED) {
      return listed.get(number);
    }
    Name.Form form = FORMS[in.number()];
    return new Name(
        number, form, interned(in), requireNonNull(interned(in)), interned(in), in.string());
  }

  /** A parser may promise interned names, and JAXB then compares them by identity. */
  private static @Nullable String interned(WireReader in) {
    String text = in.string();
    return text == null ? null : text.intern();
  }

  private Name find(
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
    if (listed.size() == MAX_COUNT || length(prefix) + length(local) + length(uri) > MAX_LENGTH) {
      return new Name(Name.UNLISTED, form, prefix, local, uri, type);
    }
    Name name = new Name(listed.size(), form, prefix, local, uri, type);
    listed.add(name);
    slots[slot] = name;
    return name;
  }

  private static int length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }
}
