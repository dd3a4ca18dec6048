/** Recognises, reads and writes compressed files. */
@NullMarked
package io.github.xmlsort.internal.compress;

import org.jspecify.annotations.NullMarked;
