/** Checking and rewriting many files in one run, and the rule file that says which and how. */
@NullMarked
package io.github.xmlsort.internal.batch;

import org.jspecify.annotations.NullMarked;
