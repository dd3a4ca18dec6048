package io.github.xmlsort.internal.event;

/**
 * A variable for a name that changes with every tag. It keeps the name's number where it can, since
 * storing a reference in a long-lived object makes the garbage collector stall the processor.
 */
public final class NameSlot {
  private final Name[] listed;
  private int number = Name.UNLISTED;
  private Name unlisted = Name.NONE;

  public NameSlot(NameTable names) {
    listed = names.listed();
  }

  public Name get() {
    return number == Name.UNLISTED ? unlisted : listed[number];
  }

  public void set(Name name) {
    number = name.number;
    if (number == Name.UNLISTED) {
      unlisted = name;
    }
  }
}
