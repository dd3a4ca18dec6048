/** The order that an XML Schema gives to the children of each element. */
@NullMarked
package io.github.xmlsort.internal.key.schema;

import org.jspecify.annotations.NullMarked;
