package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.account.Reverted;
import darknode.chains.address.Address;
import darknode.chains.utxo.Output;
import darknode.client.http.NodeException;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.NodeFolder;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A user who outlasts any one node: each request goes to whichever member runs. It mines while it waits. */
final class Customer implements AutoCloseable {
    private static final Duration BLOCK_INTERVAL = Duration.ofSeconds(1);

    final Traveller traveller;
    final Amount plenty;
    private final LocalNetwork network;
    private final String asset;
    private final Supplier<NodeFolder> member;
    private final AtomicInteger trips = new AtomicInteger();
    private volatile boolean commuting;

    Customer(LocalNetwork network, String asset) {
        this(
                network,
                asset,
                () -> IntStream.range(0, network.description().nodes().size())
                        .filter(network::isRunning)
                        .mapToObj(network::node)
                        .findFirst()
                        .orElseGet(() -> network.node(0)));
    }

    Customer(LocalNetwork network, String asset, Supplier<NodeFolder> member) {
        this.network = network;
        this.asset = asset;
        this.member = member;
        this.traveller = new Traveller(network, asset);
        this.plenty =
                network.manifest().asset(asset).orElseThrow().minimumReserve().times(20);
    }

    /** Takes coins in and out again, one trip after another, until {@link #rest}. */
    CompletableFuture<Void> commute() {
        commuting = true;
        return CompletableFuture.runAsync(
                () -> {
                    while (commuting) {
                        mint(pay());
                        redeem();
                        trips.incrementAndGet();
                    }
                },
                Thread.ofPlatform().daemon()::start);
    }

    void rest() {
        commuting = false;
    }

    int trips() {
        return trips.get();
    }

    RenClient node() {
        return new RenClient(member.get().client());
    }

    /** To a new address under the key that the network's description names. */
    Traveller.Paid pay() {
        Gateway fresh = traveller.newGateway();
        Gateway gateway = new Gateway(
                asset,
                fresh.host(),
                fresh.to(),
                fresh.nonce(),
                fresh.payload(),
                PublicKey.fromHex(network.description().groupKey()));
        Bridge.patiently()
                .ignoreExceptionsInstanceOf(NodeException.class)
                .untilAsserted(() -> node().submitGateway(gateway, traveller.origin()));
        return traveller.pay(gateway, plenty);
    }

    /** An approval that a rotation has voided is asked for again. */
    void mint(Traveller.Paid deposit) {
        Bridge.patiently()
                .pollInterval(BLOCK_INTERVAL)
                .pollDelay(Duration.ZERO)
                .ignoreExceptionsInstanceOf(Reverted.class)
                .untilAsserted(() -> traveller.mint(deposit, outcome(deposit.transaction())));
    }

    /** Burns every token, and checks the coin's own chain for the payout. */
    RenOutput redeem() {
        return burn(traveller.tokens());
    }

    RenOutput burn(Amount amount) {
        Address home = traveller.newAddress();
        RenOutput paid = outcome(traveller.burn(home.text(), amount));
        assertThat(traveller.confirmed(paid.payout().orElseThrow())).contains(new Output(paid.amount(), home.script()));
        return paid;
    }

    RenOutput outcome(RenTransaction transfer) {
        return Bridge.patiently()
                .alias("the " + asset + " transfer " + transfer.hash())
                .pollInterval(BLOCK_INTERVAL)
                .pollDelay(Duration.ZERO)
                .ignoreExceptionsInstanceOf(NodeException.class)
                .until(
                        () -> {
                            Optional<RenOutput> output = node().query(transfer).flatMap(RenClient.Report::output);
                            if (output.isEmpty()) {
                                traveller.faucet().mine(1);
                            }
                            return output;
                        },
                        Optional::isPresent)
                .orElseThrow();
    }

    @Override
    public void close() {
        rest();
        traveller.close();
    }
}
