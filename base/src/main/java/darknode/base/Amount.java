package darknode.base;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.function.Function;

/** Money in an asset's base units: never negative, at most 256 bits. Arithmetic that leaves that range throws. */
public record Amount(BigInteger units) implements Comparable<Amount> {
    public static final Amount ZERO = of(0);

    /** How many basis points make the whole. */
    public static final int BASIS_POINTS = 10_000;

    private static final int MAX_BITS = 256;
    private static final BigInteger MAX = BigInteger.TWO.pow(MAX_BITS).subtract(BigInteger.ONE);

    public Amount {
        if (units.signum() < 0 || units.bitLength() > MAX_BITS) {
            throw new ArithmeticException("an amount must lie between 0 and 2^256-1, not " + units);
        }
    }

    public static Amount of(long units) {
        return new Amount(BigInteger.valueOf(units));
    }

    /** The largest amount, if the number is larger. */
    public static Amount upToMax(BigInteger units) {
        return new Amount(units.min(MAX));
    }

    /** Reads a whole number of base units, in ASCII digits. */
    public static Amount parse(String text) {
        if (!text.matches("[0-9]{1,78}") || new BigInteger(text).bitLength() > MAX_BITS) {
            throw new DecodeException("expected a whole number of base units below 2^256");
        }
        return new Amount(new BigInteger(text));
    }

    /** Reads whole coins with a decimal point, such as {@code 0.5}. */
    public static Amount parseCoins(String text, int decimals) {
        if (text.contains(",")) {
            throw new DecodeException("a comma could mean two things; write a decimal point, and no separators");
        }
        if (!text.matches("[0-9]{1,40}(\\.[0-9]{1,40})?")) {
            throw new DecodeException("expected a number of coins, such as 0.5");
        }
        BigDecimal units = new BigDecimal(text).movePointRight(decimals).stripTrailingZeros();
        if (units.scale() > 0) {
            throw new DecodeException("this coin has only " + decimals + " decimal places");
        }
        return parse(units.toPlainString());
    }

    public static <T> Amount sum(Collection<T> items, Function<T, Amount> amountOf) {
        return items.stream().map(amountOf).reduce(ZERO, Amount::plus);
    }

    public Amount plus(Amount other) {
        return new Amount(units.add(other.units));
    }

    /** For totals of what somebody else's contract reports, which need not fit. */
    public Amount plusUpToMax(Amount other) {
        return upToMax(units.add(other.units));
    }

    public Amount minus(Amount other) {
        return new Amount(units.subtract(other.units));
    }

    /** How far this amount exceeds another; zero if it does not. */
    public Amount excessOver(Amount other) {
        return isAbove(other) ? minus(other) : ZERO;
    }

    public Amount times(long factor) {
        return new Amount(units.multiply(BigInteger.valueOf(factor)));
    }

    /** So many ten-thousandths of this amount, rounded down as the contracts do. */
    public Amount basisPoints(int rate) {
        return new Amount(units.multiply(BigInteger.valueOf(rate)).divide(BigInteger.valueOf(BASIS_POINTS)));
    }

    public Amount min(Amount other) {
        return isAbove(other) ? other : this;
    }

    public Amount max(Amount other) {
        return isBelow(other) ? other : this;
    }

    public boolean isZero() {
        return units.signum() == 0;
    }

    public boolean isAbove(Amount other) {
        return compareTo(other) > 0;
    }

    public boolean isBelow(Amount other) {
        return compareTo(other) < 0;
    }

    public long toLong() {
        return units.longValueExact();
    }

    /** Whole coins with every decimal place, such as {@code 0.50000000}. */
    public String toCoins(int decimals) {
        return new BigDecimal(units, decimals).toPlainString();
    }

    @Override
    public int compareTo(Amount other) {
        return units.compareTo(other.units);
    }

    @Override
    public String toString() {
        return units.toString();
    }
}
