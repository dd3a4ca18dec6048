/** Writes files so that a failure leaves the old one whole. */
@NullMarked
package io.github.xmlsort.internal.file;

import org.jspecify.annotations.NullMarked;
