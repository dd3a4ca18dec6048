/** The two filters that wrap a writer. They pass each event on as soon as its place is final. */
@NullMarked
package io.github.xmlsort.internal.stax.writer;

import org.jspecify.annotations.NullMarked;
