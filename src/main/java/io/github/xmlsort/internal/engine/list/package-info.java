/** Does a job such as sorting on each list, and puts the records back into their slots. */
@NullMarked
package io.github.xmlsort.internal.engine.list;

import org.jspecify.annotations.NullMarked;
