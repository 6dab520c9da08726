package darknode.node.founding;

import darknode.base.Amount;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.contracts.HostPlan;
import darknode.node.config.Manifest;
import java.math.BigInteger;
import java.util.List;

/**
 * The first terms of an asset that starts on a host.
 *
 * @param minimum the least that may move
 */
public record TokenPricing(Manifest.Token token, Amount minimum) {
    /** Those of every EVM chain's own coin. */
    public static final int NATIVE_DECIMALS = 18;

    // Gas already keeps out dust, so the minimum need only leave room for a fee in basis points.
    private static final int MAX_MINIMUM_DIGITS = 4;

    public TokenPricing {
        if (minimum.isZero()) {
            throw new IllegalArgumentException("the minimum of " + token.symbol() + " must be above zero");
        }
    }

    public static TokenPricing of(Manifest.Token token) {
        return new TokenPricing(
                token, new Amount(BigInteger.TEN.pow(Math.min(token.decimals() / 2, MAX_MINIMUM_DIGITS))));
    }

    public Terms terms(List<HostGateway> gateways) {
        return Terms.hosted(token.symbol(), token.host(), minimum, gateways, Destinations.among(gateways));
    }

    boolean startsOn(String host) {
        return token.host().equals(host);
    }

    /** The gateway on its own host. */
    HostPlan.Locked locked() {
        return new HostPlan.Locked(token.symbol(), token.contract(), minimum);
    }

    /** The token and the gateway on each other host. */
    HostPlan.Asset minted() {
        return Pricing.minted(token.symbol(), token.decimals(), minimum);
    }
}
