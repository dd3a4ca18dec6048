package io.github.xmlsort.internal.syntax;

import org.jspecify.annotations.Nullable;

/** Lets the internal packages read a public key, which has no accessors of its own to support. */
public final class KeyAccess {
  private KeyAccess() {}

  /**
   * The state of a public key.
   *
   * @param <P> the interface of plug-in types, which lies above this package
   */
  public abstract static class Holder<P> {
    private final KeySpec spec;
    private final @Nullable P plugIn;

    protected Holder(KeySpec spec, @Nullable P plugIn) {
      this.spec = spec;
      this.plugIn = plugIn;
    }
  }

  public static KeySpec spec(Holder<?> key) {
    return key.spec;
  }

  /** Returns the key's type, or null if that is built in. */
  public static <P> @Nullable P plugIn(Holder<P> key) {
    return key.plugIn;
  }
}
