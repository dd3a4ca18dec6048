/** Tells a document's format from its first two tags. */
@NullMarked
package io.github.xmlsort.internal.format;

import org.jspecify.annotations.NullMarked;
