/** Finds the encoding of a document, and converts it to UTF-8 and back without changing a byte. */
@NullMarked
package io.github.xmlsort.internal.charset;

import org.jspecify.annotations.NullMarked;
