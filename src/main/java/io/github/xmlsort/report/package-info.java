/** What a run tells its caller: the report, messages, progress and the exception. */
@NullMarked
package io.github.xmlsort.report;

import org.jspecify.annotations.NullMarked;
