/**
 * What knows nothing of XML: buffers, threads, safe replacement of files, and the wording of
 * failures.
 */
@NullMarked
package io.github.xmlsort.internal.io;

import org.jspecify.annotations.NullMarked;
