/**
 * A stable external sort of byte keys and payloads, and a byte queue, that share one memory budget
 * and one spill file. Nothing here knows of XML. Start at {@link
 * io.github.xmlsort.internal.sort.Workspace}.
 */
@NullMarked
package io.github.xmlsort.internal.sort;

import org.jspecify.annotations.NullMarked;
