/**
 * What is done with each list. {@link io.github.xmlsort.internal.list.Pipeline} joins the record
 * reader, a job's list processors and the slot writer.
 */
@NullMarked
package io.github.xmlsort.internal.list;

import org.jspecify.annotations.NullMarked;
