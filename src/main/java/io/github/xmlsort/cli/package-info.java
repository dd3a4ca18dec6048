/** The command line: turns arguments into calls, and outcomes into messages and an exit status. */
@NullMarked
package io.github.xmlsort.cli;

import org.jspecify.annotations.NullMarked;
