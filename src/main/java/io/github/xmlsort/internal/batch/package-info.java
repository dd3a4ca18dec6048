/** Finding the files that a rule file includes, and checking or rewriting many in one run. */
@NullMarked
package io.github.xmlsort.internal.batch;

import org.jspecify.annotations.NullMarked;
