/**
 * The StAX front end. Each of the four filters turns what it is given into {@code Event}s. These
 * are encoded into tapes, the engine arranges the encoded bytes as it would a document's, and what
 * comes out is decoded into events again: on demand for a reader, at once for a writer.
 */
@NullMarked
package io.github.xmlsort.internal.stax;

import org.jspecify.annotations.NullMarked;
