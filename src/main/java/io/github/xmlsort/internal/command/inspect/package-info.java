/** Finds out what an unknown document holds, and how it could be sorted. */
@NullMarked
package io.github.xmlsort.internal.command.inspect;

import org.jspecify.annotations.NullMarked;
