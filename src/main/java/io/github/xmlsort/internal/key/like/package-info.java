/** The order of another file, for {@code --like}: its keys, and the rank of each. */
@NullMarked
package io.github.xmlsort.internal.key.like;

import org.jspecify.annotations.NullMarked;
