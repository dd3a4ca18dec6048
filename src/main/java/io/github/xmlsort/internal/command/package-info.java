/** The subcommands. Those with many classes have a package of their own below this one. */
@NullMarked
package io.github.xmlsort.internal.command;

import org.jspecify.annotations.NullMarked;
