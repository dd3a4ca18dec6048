/**
 * Matches the records of several versions of a document by their identity: two versions for {@code
 * compare}, and three for {@code merge-file}. Start at {@code Comparison} or {@code FileMerge}.
 */
@NullMarked
package io.github.xmlsort.internal.command.versions;

import org.jspecify.annotations.NullMarked;
