/**
 * The Spark and Hadoop implementations of the interfaces in {@link
 * io.github.xmlsort.internal.command.cluster}, where the sort itself is.
 */
@NullMarked
package io.github.xmlsort.internal.spark;

import org.jspecify.annotations.NullMarked;
