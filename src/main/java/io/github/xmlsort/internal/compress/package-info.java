/** Recognises, reads and writes compressed files, and reads archives. */
@NullMarked
package io.github.xmlsort.internal.compress;

import org.jspecify.annotations.NullMarked;
