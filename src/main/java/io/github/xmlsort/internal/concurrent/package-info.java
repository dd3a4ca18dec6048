/** Hands work to other threads, and makes sure that they end. */
@NullMarked
package io.github.xmlsort.internal.concurrent;

import org.jspecify.annotations.NullMarked;
