/** Warnings, notes and hints. It watches the engine, and never decides where a record goes. */
@NullMarked
package io.github.xmlsort.internal.advice;

import org.jspecify.annotations.NullMarked;
