package darknode.bridge;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.bridge.burn.Burn;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Receipt;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.bridge.schedule.VaultLimits;
import darknode.chains.BlockRef;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.address.AddressType;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Small, valid values for tests to vary. */
public final class Samples {
    public static final UtxoRules BITCOIN = UtxoAdapters.find("BTC").rules(Network.REGTEST);
    public static final PrivateKey KEY = PrivateKey.of(hash(7));
    public static final Account USER = Account.of(PrivateKey.of(hash(8)).publicKey());
    public static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
    public static final VaultLimits LIMITS = new VaultLimits(new FeeRate(200_000), Amount.of(20_000), 3);
    public static final HostGateway ON_ETHEREUM = new HostGateway("Ethereum", USER, Height.ZERO);
    public static final Terms TERMS = terms(1000, List.of(ON_ETHEREUM));

    public static final RefundPath REFUND =
            new RefundPath(PrivateKey.of(hash(9)).publicKey(), true, 144);

    private Samples() {}

    public static Bytes32 hash(long number) {
        return Bytes32.of(BigInteger.valueOf(number));
    }

    public static Outpoint outpoint(long number) {
        return new Outpoint(hash(number), 0);
    }

    public static BlockRef block(long height) {
        return new BlockRef(new Height(height), hash(height), NOW);
    }

    public static Terms terms(long networkFee, List<HostGateway> gateways) {
        return new Terms(
                "BTC",
                "Bitcoin",
                Amount.of(networkFee),
                Amount.of(5000),
                Amount.of(546),
                Set.of(AddressType.P2PKH, AddressType.P2WPKH),
                LIMITS,
                gateways);
    }

    public static Gateway gateway() {
        return new Gateway("BTC", "Ethereum", USER, hash(1), Bytes.utf8("payload"), KEY.publicKey());
    }

    public static Gateway gateway(Gateway.Type type, Optional<RefundPath> refund) {
        return new Gateway("BTC", "Ethereum", USER, hash(1), Bytes.EMPTY, KEY.publicKey(), type, refund);
    }

    public static Deposit deposit(long amount) {
        return new Deposit(gateway(), new Receipt(outpoint(2), Amount.of(amount), block(10), false));
    }

    public static Address address(Lock lock) {
        return BITCOIN.addresses().ofScript(BITCOIN.script(lock)).orElseThrow();
    }

    public static Burn burn(Bytes to, String chain, long amount, Optional<Account> refundTo) {
        return new Burn(
                "BTC",
                "Ethereum",
                0,
                new BurnEvent(4, hash(3), block(20), to, Bytes.utf8(chain), Bytes.EMPTY, Amount.of(amount), refundTo));
    }
}
