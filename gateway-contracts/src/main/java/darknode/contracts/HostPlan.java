package darknode.contracts;

import darknode.base.Amount;
import darknode.chains.account.Account;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What to deploy on one host.
 *
 * @param host the chain's name, as in selectors
 * @param feeRecipient who gets the gateways' percentage fees
 * @param assets those that are minted here
 * @param locked those that start here
 */
public record HostPlan(String host, Account feeRecipient, List<Asset> assets, List<Locked> locked) {
    /**
     * One asset's token and gateway.
     *
     * @param name the asset's name, as in selectors
     * @param mintFee in basis points, as is {@code burnFee}
     * @param minimumBurn what a burn, less its fee, must exceed
     */
    public record Asset(String name, String tokenSymbol, int decimals, int mintFee, int burnFee, Amount minimumBurn) {
        public Asset {
            if (name.isEmpty() || decimals < 0 || decimals > Token.MAX_DECIMALS) {
                throw new IllegalArgumentException("an asset needs a name, and 0 to 255 decimals");
            }
            if (Math.min(mintFee, burnFee) < 0 || Math.max(mintFee, burnFee) >= Amount.BASIS_POINTS) {
                throw new IllegalArgumentException("a fee must lie between 0 and 9999 basis points");
            }
        }
    }

    /**
     * One asset's lock gateway.
     *
     * @param token empty for the native coin
     * @param minimum the least that a lock must deliver
     */
    public record Locked(String name, Optional<Account> token, Amount minimum) {
        public Locked {
            if (name.isEmpty() || minimum.isZero()) {
                throw new IllegalArgumentException("a locked asset needs a name, and a minimum above zero");
            }
        }
    }

    /** Refuses here what the contracts would refuse only after gas had been spent. */
    public HostPlan {
        assets = List.copyOf(assets);
        locked = List.copyOf(locked);
        if (Stream.concat(assets.stream().map(Asset::name), locked.stream().map(Locked::name))
                        .distinct()
                        .count()
                != assets.size() + locked.size()) {
            throw new IllegalArgumentException("an asset can have only one gateway on a host");
        }
        if (feeRecipient.equals(Account.ZERO)) {
            throw new IllegalArgumentException("the fee recipient cannot be the zero address");
        }
    }

    public HostPlan(String host, Account feeRecipient, List<Asset> assets) {
        this(host, feeRecipient, assets, List.of());
    }
}
