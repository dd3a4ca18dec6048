/** Merges the sorted lists of several documents into the first of them. */
@NullMarked
package io.github.xmlsort.internal.command.merge;

import org.jspecify.annotations.NullMarked;
