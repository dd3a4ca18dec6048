/**
 * Sorts the records of XML documents in fixed memory. Start with {@link
 * io.github.xmlsort.XmlSorter}.
 *
 * <p>This package, {@link io.github.xmlsort.rule} and {@link io.github.xmlsort.report} are the API.
 * Everything else may change in any release.
 */
@NullMarked
package io.github.xmlsort;

import org.jspecify.annotations.NullMarked;
