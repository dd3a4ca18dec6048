/** The front end for files and streams. {@code Processor.process} has every step of a sort. */
@NullMarked
package io.github.xmlsort.internal.document;

import org.jspecify.annotations.NullMarked;
