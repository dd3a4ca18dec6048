/**
 * Turns UTF-8 into tapes and checks that it is well-formed. Woodstox is the authority; the fast
 * tokenizer reads ordinary markup and leaves everything else, and every error, to Woodstox.
 */
@NullMarked
package io.github.xmlsort.internal.xml.parse;

import org.jspecify.annotations.NullMarked;
