/**
 * The readers, writers and SAX handlers that callers get. Each adapts one API to the event sorter.
 */
@NullMarked
package io.github.xmlsort.internal.event.filter;

import org.jspecify.annotations.NullMarked;
