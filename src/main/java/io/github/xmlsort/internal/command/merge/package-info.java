/**
 * Merges the sorted lists of several documents into one of them, the <i>host</i>: the first that
 * has records. The output is the host's envelope, which is all its bytes but the records, around
 * the merged list.
 */
@NullMarked
package io.github.xmlsort.internal.command.merge;

import org.jspecify.annotations.NullMarked;
