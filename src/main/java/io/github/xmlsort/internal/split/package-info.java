/** Reading one document in parts at the same time, for threads and for Spark alike. */
@NullMarked
package io.github.xmlsort.internal.split;

import org.jspecify.annotations.NullMarked;
