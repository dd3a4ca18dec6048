/**
 * Compressed files and archives. The codecs are libraries; only their framing and threading are
 * ours.
 */
@NullMarked
package io.github.xmlsort.internal.io.compress;

import org.jspecify.annotations.NullMarked;
