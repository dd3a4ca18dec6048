package io.github.xmlsort.internal.command.versions;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The three versions of one thing in a merge. The base is null if both sides have added it. */
record Sides<T>(@Nullable T base, T ours, T theirs) {
  <R> Sides<R> map(Function<T, R> property) {
    return new Sides<>(
        base == null ? null : property.apply(base), property.apply(ours), property.apply(theirs));
  }

  /** Returns the version that differs from the base, or ours if both do. */
  T changed() {
    return ours.equals(base) ? theirs : ours;
  }

  /** Tells whether each side has changed it in its own way. */
  boolean diverge() {
    return !ours.equals(base) && !theirs.equals(base) && !ours.equals(theirs);
  }
}
