/** Which records form a list and what stays between them, for bytes and for events alike. */
@NullMarked
package io.github.xmlsort.internal.list;

import org.jspecify.annotations.NullMarked;
