/**
 * Which elements are records, which of them form a list, and what goes with them. Start at {@link
 * io.github.xmlsort.internal.record.RecordReader}.
 */
@NullMarked
package io.github.xmlsort.internal.record;

import org.jspecify.annotations.NullMarked;
