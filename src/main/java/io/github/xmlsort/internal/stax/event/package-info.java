/** One model for the events of both StAX interfaces, with their names, namespaces and positions. */
@NullMarked
package io.github.xmlsort.internal.stax.event;

import org.jspecify.annotations.NullMarked;
