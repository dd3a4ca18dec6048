/** The two filters that wrap a reader. They read ahead only until they have an event to return. */
@NullMarked
package io.github.xmlsort.internal.stax.reader;

import org.jspecify.annotations.NullMarked;
