package darknode.bridge.schedule;

import darknode.base.Amount;
import java.math.BigInteger;

/**
 * What a transfer of an amount delivers, under today's fees.
 *
 * @param gatewayFee the contract's percentage
 * @param minimum the least amount that is served; a smaller one has no fees and delivers nothing
 */
public record Quote(Amount amount, Amount networkFee, Amount gatewayFee, Amount received, Amount minimum) {

    /** The rate is the gateway's, in basis points. */
    public static Quote ofMint(Amount deposit, Terms terms, int rate) {
        if (deposit.isBelow(terms.minimumDeposit())) {
            return tooSmall(deposit, terms.minimumDeposit());
        }
        Amount approved = deposit.minus(terms.networkFee());
        Amount fee = approved.basisPoints(rate);
        return new Quote(deposit, terms.networkFee(), fee, approved.minus(fee), terms.minimumDeposit());
    }

    public static Quote ofBurn(Amount burned, Terms terms, int rate) {
        Amount minimum = leastThatLeaves(terms.payoutFee().plus(terms.dust()), rate);
        if (burned.isBelow(minimum)) {
            return tooSmall(burned, minimum);
        }
        Amount fee = burned.basisPoints(rate);
        return new Quote(burned, terms.payoutFee(), fee, burned.minus(fee).minus(terms.payoutFee()), minimum);
    }

    /** From one host to another. A lock gateway's rates are zero. */
    public static Quote ofMove(Amount amount, Terms terms, int burnRate, int mintRate) {
        Amount minimum = leastThatLeaves(terms.minimum().max(Amount.of(1)), burnRate);
        if (amount.isBelow(minimum)) {
            return tooSmall(amount, minimum);
        }
        Amount logged = amount.minus(amount.basisPoints(burnRate));
        Amount received = logged.minus(logged.basisPoints(mintRate));
        return new Quote(amount, Amount.ZERO, amount.minus(received), received, minimum);
    }

    public boolean isServed() {
        return !amount.isBelow(minimum);
    }

    private static Quote tooSmall(Amount amount, Amount minimum) {
        return new Quote(amount, Amount.ZERO, Amount.ZERO, Amount.ZERO, minimum);
    }

    // The fee is rounded down, so what is left is rounded up: it only has to exceed one unit less.
    private static Amount leastThatLeaves(Amount rest, int rate) {
        BigInteger justShort = rest.minus(Amount.of(1))
                .times(Amount.BASIS_POINTS)
                .units()
                .divide(BigInteger.valueOf(Amount.BASIS_POINTS - rate));
        return new Amount(justShort).plus(Amount.of(1));
    }
}
