package io.github.xmlsort.internal.key.syntax;

import java.util.List;

/**
 * One element of a path.
 *
 * @param position which sibling, from 1; 0 for any
 * @param testsBeforePosition as in XPath, the position counts only the siblings that pass the name
 *     and this many of the tests
 */
public record Step(
    NameTest name, List<AttributeTest> tests, int position, int testsBeforePosition) {}
