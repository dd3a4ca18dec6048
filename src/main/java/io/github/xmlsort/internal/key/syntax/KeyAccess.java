package io.github.xmlsort.internal.key.syntax;

import org.jspecify.annotations.Nullable;

/** Lets the internal packages read a public key, which has no accessors of its own to support. */
public final class KeyAccess {
  private KeyAccess() {}

  /**
   * The state of a public key.
   *
   * @param <P> the interface of plug-in types, which lies above this package
   */
  public abstract static class Spillable<P> {
    private final KeySpec spec;
    private final @Nullable P plugIn;

    protected Spillable(KeySpec spec, @Nullable P plugIn) {
      this.spec = spec;
      this.plugIn = plugIn;
    }
  }

  public static KeySpec spec(Spillable<?> key) {
    return key.spec;
  }

  /** Returns the key's type, or null if that is built in. */
  public static <P> @Nullable P plugIn(Spillable<P> key) {
    return key.plugIn;
  }
}
