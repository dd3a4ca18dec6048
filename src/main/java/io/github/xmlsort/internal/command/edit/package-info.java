/** The commands that write the document again, with records dropped or attributes added. */
@NullMarked
package io.github.xmlsort.internal.command.edit;

import org.jspecify.annotations.NullMarked;
