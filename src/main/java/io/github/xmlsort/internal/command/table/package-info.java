/** The commands that make a table of the records, and the forms that a table takes. */
@NullMarked
package io.github.xmlsort.internal.command.table;

import org.jspecify.annotations.NullMarked;
