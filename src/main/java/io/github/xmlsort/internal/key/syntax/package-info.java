/**
 * The text of paths and keys, read into a model. Bad text is refused with an {@link
 * IllegalArgumentException} that points at the place.
 */
@NullMarked
package io.github.xmlsort.internal.key.syntax;

import org.jspecify.annotations.NullMarked;
