/** Shows what sorting would change, as a patch for {@code git apply}. */
@NullMarked
package io.github.xmlsort.internal.command.diff;

import org.jspecify.annotations.NullMarked;
