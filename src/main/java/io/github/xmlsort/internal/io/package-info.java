/** Bytes on their way in and out: buffers, encodings, compression and safe replacement of files. */
@NullMarked
package io.github.xmlsort.internal.io;

import org.jspecify.annotations.NullMarked;
