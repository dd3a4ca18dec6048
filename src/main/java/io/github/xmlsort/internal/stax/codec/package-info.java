/**
 * The binary form in which events are sorted and spilled, and the tape that describes it to the
 * record reader.
 */
@NullMarked
package io.github.xmlsort.internal.stax.codec;

import org.jspecify.annotations.NullMarked;
