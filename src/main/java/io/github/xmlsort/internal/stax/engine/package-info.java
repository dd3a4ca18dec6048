/**
 * Feeds encoded events to the sorting pipeline, and owns the threads and spill files of one filter.
 */
@NullMarked
package io.github.xmlsort.internal.stax.engine;

import org.jspecify.annotations.NullMarked;
