/** The subcommands that print a table, and the arithmetic that rank and moving share with them. */
@NullMarked
package io.github.xmlsort.internal.command.table;

import org.jspecify.annotations.NullMarked;
