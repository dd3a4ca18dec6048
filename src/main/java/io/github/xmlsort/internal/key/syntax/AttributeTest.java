package io.github.xmlsort.internal.key.syntax;

import org.jspecify.annotations.Nullable;

/** {@code [@name='value']}, or {@code [@name]} if the value is null. */
public record AttributeTest(NameTest name, @Nullable String value) {}
