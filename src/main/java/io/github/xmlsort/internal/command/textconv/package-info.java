/** Sorted copies for {@code git diff} to compare. */
@NullMarked
package io.github.xmlsort.internal.command.textconv;

import org.jspecify.annotations.NullMarked;
