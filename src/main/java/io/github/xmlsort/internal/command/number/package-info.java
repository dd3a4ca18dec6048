/** Reads numbers from records, does exact arithmetic on them, and writes the results. */
@NullMarked
package io.github.xmlsort.internal.command.number;

import org.jspecify.annotations.NullMarked;
