package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.CompiledRule;
import org.jspecify.annotations.Nullable;

/** The part of a job that the {@link RecordReader} asks about. The defaults suit most jobs. */
public interface ReaderPolicy {
  default boolean has(Trait trait) {
    return false;
  }

  /** Returns who is to be shown what stands outside the records, if anyone. */
  default @Nullable DocumentListener listener() {
    return null;
  }

  /** Tells whether it may drop records of this rule, which makes a mistyped key an error. */
  default boolean drops(CompiledRule rule) {
    return rule.rule().unique();
  }
}
