package darknode.node.founding;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.bridge.schedule.VaultLimits;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.Network;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoRules;
import darknode.contracts.HostPlan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** A coin's first fees and limits, worked out from what its chain relays. */
public record Pricing(UtxoAdapter adapter, UtxoRules rules) {
    /** What the gateways keep of a mint and of a burn, in basis points. RenVM's clients assume this much. */
    private static final int GATEWAY_FEE = 15;

    private static final int CAP_IN_MINIMUM_RATES = 500;
    private static final int COVERED_IN_MINIMUM_RATES = 50;
    // Bitcoin Core and its forks refuse to broadcast above a tenth of a coin per kB.
    private static final BigDecimal HIGHEST_COINS_PER_KILOBYTE = new BigDecimal("0.09");
    // Peers may set a stricter dust limit than the default.
    private static final int DUST_MARGIN = 10;
    private static final int RESERVE_IN_FEES = 50;
    // Half the reserve, so that one bad day cannot use it up.
    private static final int DAILY_BUDGET_IN_FEES = RESERVE_IN_FEES / 2;
    private static final int PATIENCE_BLOCKS = 3;
    private static final int MEMO_BYTES = 16;
    private static final MathContext UP_TO_ONE_DIGIT = new MathContext(1, RoundingMode.CEILING);

    public static Pricing of(UtxoAdapter adapter, Network network) {
        return new Pricing(adapter, adapter.rules(network));
    }

    /** A round amount that pays for a lone deposit's sweep, even while fees are high. */
    public Amount networkFee() {
        FeeRate covered = minimumRateTimes(COVERED_IN_MINIMUM_RATES).min(feeCap());
        BigDecimal exact =
                new BigDecimal(covered.feeFor(rules.virtualSize(loneSweep())).units());
        return new Amount(exact.round(UP_TO_ONE_DIGIT).toBigIntegerExact());
    }

    /** The donation that starts the vault. */
    public Amount reserve() {
        return networkFee().times(RESERVE_IN_FEES).max(dailyBudget().plus(dust()));
    }

    public Terms terms(List<HostGateway> gateways) {
        VaultLimits limits = new VaultLimits(feeCap(), dailyBudget(), PATIENCE_BLOCKS);
        return new Terms(
                adapter.asset(),
                adapter.chain(),
                networkFee(),
                dust(),
                dust(),
                rules.addresses().types(),
                limits,
                gateways,
                Destinations.among(gateways));
    }

    /** The token and its gateway, which refuses a burn that would be too small to pay. */
    public HostPlan.Asset token() {
        return minted(
                adapter.asset(),
                adapter.decimals(),
                terms(List.of()).payoutFee().plus(dust()));
    }

    static HostPlan.Asset minted(String asset, int decimals, Amount leastBurn) {
        return new HostPlan.Asset(
                asset, "ren" + asset, decimals, GATEWAY_FEE, GATEWAY_FEE, leastBurn.minus(Amount.of(1)));
    }

    private Amount dailyBudget() {
        return networkFee().times(DAILY_BUDGET_IN_FEES);
    }

    private Amount dust() {
        return rules.policy().dust().max(Amount.of(1)).times(DUST_MARGIN);
    }

    private FeeRate feeCap() {
        FeeRate highest = new FeeRate(
                HIGHEST_COINS_PER_KILOBYTE.movePointRight(adapter.decimals()).longValue());
        return minimumRateTimes(CAP_IN_MINIMUM_RATES).min(highest).max(minimumRateTimes(1));
    }

    private FeeRate minimumRateTimes(int factor) {
        // Even a chain that relays for free has to be outbid at times.
        return rules.policy().minimumRate().max(new FeeRate(1)).percent(100 * factor);
    }

    // Only its size matters, which is the same for every key and amount.
    private Draft loneSweep() {
        PublicKey key = Point.G.toPublicKey();
        Lock vault = new GroupKeys(List.of(key), List.of(key)).vaults(rules).getFirst();
        return new Draft(
                List.of(
                        new Coin(new Outpoint(Bytes32.ZERO, 0), Amount.ZERO, vault),
                        new Coin(new Outpoint(Bytes32.ZERO, 1), Amount.ZERO, new Lock.Tagged(Bytes32.ZERO, key))),
                List.of(
                        new Output(Amount.ZERO, rules.script(vault)),
                        new Output(Amount.ZERO, rules.dataScript(Bytes.of(new byte[MEMO_BYTES])))));
    }
}
