/**
 * Turns the values of a record into bytes whose unsigned order is the order that the rule asks for.
 */
@NullMarked
package io.github.xmlsort.internal.key;

import org.jspecify.annotations.NullMarked;
