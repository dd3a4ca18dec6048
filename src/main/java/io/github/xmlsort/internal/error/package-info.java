/** Puts failures into words. */
@NullMarked
package io.github.xmlsort.internal.error;

import org.jspecify.annotations.NullMarked;
