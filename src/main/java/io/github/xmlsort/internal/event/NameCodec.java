package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Encodes a name as its number in the {@link NameTable}, or spelled out if it has none. It may be
 * read on any thread that the bytes were safely passed to.
 */
final class NameCodec {
  private static final Name.Form[] FORMS = Name.Form.values();

  /** Not the table itself, which may share a cache line with what another thread keeps writing. */
  private final Name[] listed;

  NameCodec(NameTable names) {
    listed = names.listed();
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
}
