/** Rules as users write them: the table of rule options, the rule file, and their explanation. */
@NullMarked
package io.github.xmlsort.internal.config;

import org.jspecify.annotations.NullMarked;
