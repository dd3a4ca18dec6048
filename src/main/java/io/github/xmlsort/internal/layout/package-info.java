/** Puts a document together again: the bytes that stay, and a record in each slot between them. */
@NullMarked
package io.github.xmlsort.internal.layout;

import org.jspecify.annotations.NullMarked;
