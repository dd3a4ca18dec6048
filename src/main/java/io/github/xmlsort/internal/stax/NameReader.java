package io.github.xmlsort.internal.stax;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Reads what {@link Names#write} wrote, on any thread that the bytes were safely passed to. */
final class NameReader {
  private static final Name.Form[] FORMS = Name.Form.values();

  /** Not the table itself, which may share a cache line with what another thread keeps writing. */
  private final Name[] listed;

  NameReader(Names names) {
    listed = names.listed();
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
