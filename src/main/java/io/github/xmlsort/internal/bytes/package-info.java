/** Byte buffers and streams, and quick ways to search and encode bytes. */
@NullMarked
package io.github.xmlsort.internal.bytes;

import org.jspecify.annotations.NullMarked;
