/** Matches record and key paths against tokens as they pass. */
@NullMarked
package io.github.xmlsort.internal.match;

import org.jspecify.annotations.NullMarked;
