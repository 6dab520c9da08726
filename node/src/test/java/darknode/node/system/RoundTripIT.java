package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.bridge.renvm.RenTransaction;
import darknode.node.cli.Invocation;
import darknode.node.localnet.Traveller;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag(Bridge.TAG)
class RoundTripIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User btc = BRIDGE.user("BTC");
    private final User doge = BRIDGE.user("DOGE");

    @Test
    void bothCoinsGoInAndOut() {
        btc.roundTrip();
        doge.roundTrip();
    }

    @Test
    void bothCoinsGoInAndOutWithOneNodeKilled() {
        assertThat(Invocation.of("localnet", "stop", "--dir", BRIDGE.dir(), 3).out())
                .contains("was killed");

        btc.roundTrip();
        doge.roundTrip();
    }

    @Test
    void aPayoutArrivesExactlyOnceThoughAllNodesAreKilledAfterTheBurn() {
        long btcStart = btc.funded().height();
        long dogeStart = doge.funded().height();

        // One burn is signed and broadcast when they die, and the other is not yet final.
        RenTransaction signed = btc.burn();
        Bridge.patiently().until(() -> !BRIDGE.rpc("BTC").call("getrawmempool").isEmpty());
        RenTransaction unsigned = doge.burn();
        IntStream.range(0, Bridge.NODES).forEach(BRIDGE.network()::stop);
        BRIDGE.start(0, 1, 2, 3);

        btc.paid(signed);
        doge.paid(unsigned);
        btc.settle();
        doge.settle();
        assertThat(btc.received(signed, btcStart)).hasSize(1);
        assertThat(doge.received(unsigned, dogeStart)).hasSize(1);
    }

    @Test
    void withTwoOfFourDownNothingIsSignedAndNothingIsLost() {
        Traveller.Paid deposit = btc.funded().pay();
        BRIDGE.network().stop(2);
        BRIDGE.network().stop(3);
        RenTransaction burn = btc.burn();
        btc.mine(2);

        Bridge.patiently()
                .until(() -> btc.status(burn).isPresent()
                        && btc.status(deposit.transaction()).equals(Optional.of("executing")));
        // This waits out a whole timeout, during which both transfers are open.
        assertThatThrownBy(btc::register).hasMessageContaining("only 2 of the 3 members");
        assertThat(btc.status(deposit.transaction())).contains("executing");
        assertThat(btc.status(burn)).contains("executing");
        assertThat(BRIDGE.status(0, "BTC").path("pending")).isEmpty();
        assertThat(BRIDGE.network().client(0).problem().orElseThrow())
                .contains("only 2 of the 3 members needed are reachable");

        BRIDGE.start(2);
        btc.mint(deposit);
        btc.paid(burn);
    }

    @Test
    void aDepositToAGatewayThatNoNodeWatchesIsMintedOnceSubmitted() {
        Traveller.Paid deposit = doge.traveller().pay(doge.traveller().newGateway(), doge.plenty());
        doge.mine(5);
        BRIDGE.sync("DOGE", 0, 1, 2, 3);
        assertThat(doge.status(deposit.transaction())).isEmpty();

        BRIDGE.node(2).submit(deposit.transaction());

        assertThat(doge.mint(deposit).amount()).isLessThan(doge.plenty());
    }

    @Test
    void anUnpayableBurnIsRefusedWithItsReason() {
        RenTransaction burn = btc.funded()
                .traveller()
                .burn(
                        "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4",
                        btc.traveller().tokens());

        assertThat(btc.traveller().await(BRIDGE.node(0), burn).revert()).contains("not a Bitcoin address");
    }
}
