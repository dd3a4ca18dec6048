package io.github.xmlsort.internal.key.syntax;

import org.jspecify.annotations.Nullable;

/**
 * {@code [@name='value']}, or {@code [@name]} if the value is null.
 *
 * @param partial whether it is {@code [contains(@name,'value')]}, where the name may be a wildcard
 * @param negated whether it stands in {@code not(...)}
 */
public record AttributeTest(NameTest name, @Nullable String value, boolean partial, boolean negated)
    implements Step.Test {}
