/** The values of keys, turned into bytes whose unsigned order is the order of the records. */
@NullMarked
package io.github.xmlsort.internal.key.order;

import org.jspecify.annotations.NullMarked;
