package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.client.Arrival;
import darknode.client.BridgeClient;
import darknode.client.Move;
import darknode.contracts.LockGateway;
import darknode.infra.Anvil;
import darknode.node.config.Manifest;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Takes each asset that starts on a host to another host, and half of it back, and tells each step. */
public final class HostedDemo {
    private static final Duration LIMIT = Duration.ofMinutes(3);
    private static final String LOCKED = "100";

    private final LocalNetwork network;
    private final Consumer<String> progress;

    /**
     * One asset's round trip, in base units.
     *
     * @param released by how much the lock gateway's balance fell
     */
    public record Trip(
            String asset,
            int decimals,
            String from,
            String to,
            Amount locked,
            Amount minted,
            Amount burned,
            Amount released) {}

    public HostedDemo(LocalNetwork network, Consumer<String> progress) {
        this.network = network;
        this.progress = progress;
    }

    public List<Trip> run() {
        try (Tasks tasks = new Tasks()) {
            return tasks.each(network.manifest().tokens(), this::roundTrip);
        }
    }

    private Trip roundTrip(Manifest.Token token) {
        String asset = token.symbol();
        String other = network.description().hosts().keySet().stream()
                .filter(Predicate.not(token.host()::equals))
                .findFirst()
                .orElseThrow();
        Amount locked = Amount.parseCoins(LOCKED, token.decimals());
        PrivateKey key = fundedKey(asset, locked);
        Account user = Account.of(key.publicKey());
        try (BridgeClient origin = network.bridgeClient(token.host());
                BridgeClient abroad = network.bridgeClient(other)) {
            Move out = origin.move(origin.wallet(key), asset, abroad, user, Bytes.EMPTY, locked);
            tell(token, "lock", "locked %s on " + token.host(), locked);
            claim(out, abroad.wallet(key));
            Amount minted = abroad.gateway(asset).token().balanceOf(user);
            tell(token, "mint", "the committee's signature minted %s on " + other, minted);

            LockGateway gateway =
                    new LockGateway(origin.chain(), origin.gateway(asset).address());
            Amount held = gateway.held();
            Amount burned = new Amount(minted.units().divide(BigInteger.TWO));
            Move back = abroad.move(abroad.wallet(key), asset, origin, user, Bytes.EMPTY, burned);
            tell(token, "burn", "burned %s on " + other, burned);
            claim(back, origin.wallet(key));
            Amount released = held.minus(gateway.held());
            tell(token, "release", "the committee's signature released %s on " + token.host(), released);
            return new Trip(asset, token.decimals(), token.host(), other, locked, minted, burned, released);
        }
    }

    private PrivateKey fundedKey(String asset, Amount amount) {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        network.description().hosts().values().forEach(host -> Anvil.fund(host.rpc(), key.publicKey()));
        try (HostFaucet faucet = HostFaucet.open(network, asset).orElseThrow()) {
            faucet.pay(Account.of(key.publicKey()), amount);
        }
        return key;
    }

    private static void claim(Move move, Wallet recipient) {
        Arrival arrival = move.await(LIMIT, _ -> {});
        if (!(arrival instanceof Arrival.Approved approved)) {
            throw new LocalnetException("the move in 0x" + move.transaction() + " was not approved: " + arrival);
        }
        move.claim(recipient, approved, LIMIT, _ -> {});
    }

    private void tell(Manifest.Token token, String step, String what, Amount amount) {
        progress.accept(
                "%-4s %-8s %s".formatted(token.symbol(), step, what.replace("%s", amount.toCoins(token.decimals()))));
    }
}
