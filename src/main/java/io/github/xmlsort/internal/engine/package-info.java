/** Finds records in the tapes, reads their keys, and decides which of them form a list. */
@NullMarked
package io.github.xmlsort.internal.engine;

import org.jspecify.annotations.NullMarked;
