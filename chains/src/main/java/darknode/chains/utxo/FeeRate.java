package darknode.chains.utxo;

import darknode.base.Amount;
import java.math.BigInteger;

/** Base units per 1000 virtual bytes. */
public record FeeRate(long perKilobyte) implements Comparable<FeeRate> {
    private static final int KILOBYTE = 1000;

    public FeeRate {
        if (perKilobyte < 0) {
            throw new IllegalArgumentException("a fee rate cannot be negative: " + perKilobyte);
        }
    }

    /** The rate that a fee pays for a size, rounded down. */
    public static FeeRate of(Amount fee, int virtualSize) {
        return new FeeRate(fee.times(KILOBYTE)
                .units()
                .divide(BigInteger.valueOf(virtualSize))
                .longValueExact());
    }

    /** The fee for a size, rounded up. */
    public Amount feeFor(int virtualSize) {
        BigInteger thousandths = BigInteger.valueOf(perKilobyte).multiply(BigInteger.valueOf(virtualSize));
        return new Amount(thousandths.add(BigInteger.valueOf(KILOBYTE - 1)).divide(BigInteger.valueOf(KILOBYTE)));
    }

    public FeeRate percent(int percent) {
        return new FeeRate(Math.multiplyExact(perKilobyte, percent) / 100);
    }

    public FeeRate min(FeeRate other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public FeeRate max(FeeRate other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public int compareTo(FeeRate other) {
        return Long.compare(perKilobyte, other.perKilobyte);
    }

    @Override
    public String toString() {
        return perKilobyte + "/kB";
    }
}
