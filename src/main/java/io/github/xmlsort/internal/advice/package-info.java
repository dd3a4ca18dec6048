/** What every part of one run shares: its settings, its compiled rules and what it finds. */
@NullMarked
package io.github.xmlsort.internal.advice;

import org.jspecify.annotations.NullMarked;
