package darknode.node.caas;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.chains.rpc.JsonRpcClient;
import darknode.infra.Anvil;
import darknode.node.store.MemoryStore;
import darknode.node.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CourierIT {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Amount CAP = Amount.of(500_000_000_000L);

    private final Store store = new MemoryStore();
    private final Account target = Account.of(Point.G.toPublicKey());
    private GasPrice.Model gas = GasPrice.Model.EIP1559;
    private Instant now = Instant.EPOCH;

    @AutoClose
    private final Anvil anvil;

    @AutoClose
    private final JsonRpcClient rpc;

    @AutoClose
    private final HostChain chain;

    CourierIT(@TempDir Path dir) {
        anvil = Anvil.start(dir, 31_337, Anvil.Mining.ON_DEMAND, "--no-mining");
        rpc = new JsonRpcClient(Endpoint.of(anvil.url()), Duration.ofMinutes(1));
        chain = HostAdapter.find("evm")
                .connect(HostSettings.of(31_337, List.of(Endpoint.of(anvil.url())), new Finality.Tag()));
    }

    @Test
    void aDroppedTransactionIsSentAgainAfterARestartAndOnlyOnce() {
        courier().send("one", call("01"));
        courier().send("one", call("01"));
        rpc.call("anvil_dropAllTransactions");

        courier().tick();

        assertThat(mine()).containsExactly("0x01");
        courier().tick();
        assertThat(courier().carries("one")).isFalse();
    }

    @Test
    void anUnderpricedTransactionIsRaisedButNeverAboveTheCap() {
        courier().send("one", call("01"));
        assertThat(mineAt(CAP.times(2))).isEmpty();
        now = now.plus(PATIENCE);
        courier().tick();
        assertThat(mineAt(CAP.plus(Amount.of(1)))).isEmpty();

        // It is offered again each tick, since a node turns away what is under the base fee.
        rpc.call(
                "anvil_setNextBlockBaseFeePerGas",
                "0x" + CAP.basisPoints(2000).units().toString(16));
        courier().tick();

        assertThat(mine()).containsExactly("0x01");
    }

    @Test
    void aGapLeftByAReorganisationIsFilled() {
        mine();
        courier().send("one", call("01"));
        mine();
        courier().tick();
        courier().send("two", call("02"));
        rpc.call("anvil_reorg", 1, List.of());
        rpc.call("anvil_dropAllTransactions");

        courier().tick();

        assertThat(mine()).containsExactly("0x", "0x02");
    }

    @Test
    void aRecalledTransactionIsReplacedByNothing() {
        courier().send("one", call("01"));
        courier().recall("one");
        assertThat(courier().carries("one")).isTrue();
        assertThat(mine()).containsExactly("0x");
    }

    @Test
    void aHostWithoutEip1559GetsLegacyTransactionsAndTheirReplacements() {
        gas = GasPrice.Model.LEGACY;
        courier().send("one", call("01"));
        courier().send("two", call("02"));
        courier().recall("two");

        assertThat(mine()).containsExactly("0x01", "0x");
        assertThat(rpc.call("eth_getBlockByNumber", "latest", true).findValuesAsString("type"))
                .containsExactly("0x0", "0x0");
    }

    /** A new one each time, as after a restart. */
    private Courier courier() {
        return new Courier(chain, gas, anvil.fundedKey(), store, CAP, PATIENCE, () -> now);
    }

    private Call call(String data) {
        return Call.of(target, Bytes.fromHex(data));
    }

    private List<String> mineAt(Amount baseFee) {
        rpc.call("anvil_setNextBlockBaseFeePerGas", "0x" + baseFee.units().toString(16));
        return mine();
    }

    /** The input of each transaction in the new block. */
    private List<String> mine() {
        anvil.mine(1);
        return rpc.call("eth_getBlockByNumber", "latest", true).findValuesAsString("input");
    }
}
