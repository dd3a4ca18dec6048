/** Opens a file or stream, unpacks and decodes it, and hands it on as checked tapes. */
@NullMarked
package io.github.xmlsort.internal.input;

import org.jspecify.annotations.NullMarked;
