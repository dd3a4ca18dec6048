/**
 * Reads one document in parts at the same time: in <i>ranges</i> on threads, or in <i>splits</i> on
 * a cluster. A part starts at a <i>split point</i>, where the bytes look like the gap between two
 * siblings. Its reader cannot know the state there, so it <i>speculates</i> that this is the state
 * of an earlier split point between elements of the same names. Its work counts only if the reader
 * before it stops at that byte in that state, so a wrong speculation costs time but never a result.
 */
@NullMarked
package io.github.xmlsort.internal.split;

import org.jspecify.annotations.NullMarked;
