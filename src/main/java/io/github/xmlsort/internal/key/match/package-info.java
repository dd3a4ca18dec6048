/** Matches record and key paths against tokens as they pass. */
@NullMarked
package io.github.xmlsort.internal.key.match;

import org.jspecify.annotations.NullMarked;
