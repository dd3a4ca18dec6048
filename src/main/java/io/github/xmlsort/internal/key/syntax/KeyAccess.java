package io.github.xmlsort.internal.key.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Lets the internal packages read a public {@code Key}.
 *
 * <p>Java has no friend packages, and each way without this class is worse. An accessor on {@code
 * Key} would have to be supported for good, and would make {@link KeySpec} part of the API. Parsing
 * the key's text again would lose the functions, comparators and types that a caller gave it. The
 * methods stand here and not in {@link State}, from which {@code Key} would inherit them.
 */
public final class KeyAccess {
  private KeyAccess() {}

  /**
   * The state of a public key.
   *
   * @param <P> the interface of plug-in types, which lies above this package
   */
  public abstract static class State<P> {
    private final KeySpec spec;
    private final @Nullable P plugIn;

    protected State(KeySpec spec, @Nullable P plugIn) {
      this.spec = spec;
      this.plugIn = plugIn;
    }
  }

  public static KeySpec spec(State<?> key) {
    return key.spec;
  }

  /** Returns the key's type, or null if that is built in. */
  public static <P> @Nullable P plugIn(State<P> key) {
    return key.plugIn;
  }
}
