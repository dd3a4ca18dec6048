/** The byte-exact front end: documents and files in, the same bytes out in a new order. */
@NullMarked
package io.github.xmlsort.internal.document;

import org.jspecify.annotations.NullMarked;
