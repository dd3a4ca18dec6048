/** Writes a first rule file for the files that a project has. Start at {@code Init}. */
@NullMarked
package io.github.xmlsort.internal.command.init;

import org.jspecify.annotations.NullMarked;
