package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.infra.CoinDaemon;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Four nodes against Litecoin Core with MWEB active, as on its main network. */
class LitecoinIT {
    private static final int LAST_BLOCK_BEFORE_MWEB = 431;
    private static final int PEG_OUT_MATURITY = 6;
    private static final UtxoAdapter LITECOIN = UtxoAdapters.find("LTC");

    @TempDir
    Path dir;

    @AutoClose
    CoinDaemon daemon;

    @AutoClose
    JsonRpcClient wallet;

    @AutoClose
    UtxoNode chain;

    @AutoClose
    Traveller traveller;

    private LocalNetwork network;
    private RenClient node;

    @BeforeEach
    void start() {
        daemon = CoinDaemon.start(
                "LTC",
                dir.resolve("litecoin"),
                "-disablewallet=0",
                "-keypool=5",
                "-fallbackfee=0.0002",
                "-vbparams=mweb:0:" + Long.MAX_VALUE);
        wallet = new JsonRpcClient(Endpoint.of(daemon.url()), Duration.ofMinutes(2));
        chain = LITECOIN.connect(Network.REGTEST, daemon.genesis(), List.of(Endpoint.of(daemon.url())));
        activateMweb();
        Blueprint blueprint = new Blueprint(4, List.of("LTC"), List.of("Ethereum"), Map.of("LTC", daemon.url()), false);
        network = LocalNetwork.up(dir.resolve("network"), blueprint, _ -> {});
        node = new RenClient(network.client(0));
        traveller = new Traveller(network, "LTC");
    }

    @AfterEach
    void stop() {
        LocalNetwork.discard(dir.resolve("network"));
    }

    @Test
    void anOrdinaryDepositAndAPegOutGoInAndComeOut() {
        assertThat(daemon.software()).startsWith("Litecoin Core").doesNotContain("stand-in");
        Amount amount = Amount.parseCoins("1", LITECOIN.decimals());
        Traveller.Paid ordinary = traveller.pay(register(), amount);
        Traveller.Paid pegOut = pegOut(register(), amount);
        Height mined = chain.tip();

        // Both are in one block, and the ordinary one is swept alone: the chain would refuse a sweep of the other.
        traveller.faucet().mine(traveller.confirmations() - 1);
        traveller.mint(ordinary, traveller.await(node, ordinary.transaction()));
        mineSweepOf(ordinary);
        traveller.faucet().mine(PEG_OUT_MATURITY - 2 - (int) chain.tip().since(mined));
        Bridge.patiently()
                .until(() -> status().path("height").asLong(0) == chain.tip().value());
        assertThat(node.query(pegOut.transaction()).orElseThrow().status()).isEqualTo("confirming");
        assertThat(status().path("pending")).isEmpty();

        traveller.faucet().mine(1);
        traveller.mint(pegOut, traveller.await(node, pegOut.transaction()));
        mineSweepOf(pegOut);

        RenTransaction hidden =
                traveller.burn(wallet.call("getnewaddress", "", "mweb").asString(), tenthOf(amount));
        Address own = LITECOIN.rules(Network.REGTEST)
                .addresses()
                .parse(wallet.call("getnewaddress", "", "p2sh-segwit").asString());
        RenOutput paid = traveller.mineUntilDone(node, traveller.burn(own.text(), traveller.tokens()));
        assertThat(paid.amount()).isGreaterThan(amount);
        assertThat(traveller.confirmed(paid.payout().orElseThrow())).contains(new Output(paid.amount(), own.script()));
        assertThat(traveller.await(node, hidden).revert()).contains("MWEB");
    }

    /** Leaves the daemon's wallet with nothing but coins in MWEB. */
    private void activateMweb() {
        UtxoRules rules = LITECOIN.rules(Network.REGTEST);
        String nobody = rules.addresses()
                .ofScript(rules.script(new Lock.Key(Point.G.toPublicKey())))
                .orElseThrow()
                .text();
        wallet.call("createwallet", "user");
        wallet.call("generatetoaddress", 1, wallet.call("getnewaddress").asString());
        wallet.call("generatetoaddress", LAST_BLOCK_BEFORE_MWEB - 1, nobody);
        String pegIn = wallet.call(
                        "sendtoaddress",
                        wallet.call("getnewaddress", "", "mweb").asString(),
                        50,
                        "",
                        "",
                        true)
                .asString();
        try (MempoolReader mempool = mempool()) {
            assertThat(mempool.transaction(Bytes32.fromHex(pegIn)).orElseThrow().inputs())
                    .hasSize(1);
        }
        wallet.call("generatetoaddress", 1, nobody);
    }

    /** Pays from MWEB, and mines the block in which that becomes an output. */
    private Traveller.Paid pegOut(Gateway gateway, Amount amount) {
        Address address = traveller.origin().addressOf(gateway);
        Bytes32 kernel =
                Bytes32.fromHex(wallet.call("sendtoaddress", address.text(), amount.toCoins(LITECOIN.decimals()))
                        .asString());
        try (MempoolReader mempool = mempool()) {
            assertThat(mempool.txids()).contains(kernel);
            assertThat(mempool.transaction(kernel)).isEmpty();
        }
        Transaction hogEx = chain.block(traveller.faucet().mine(1).getFirst())
                .transactions()
                .getLast();
        assertThat(hogEx.kind()).isEqualTo(Transaction.Kind.PEG_OUT);
        assertThat(hogEx.outputs()).element(1).isEqualTo(new Output(amount, address.script()));
        return new Traveller.Paid(gateway, hogEx.outpoint(1), amount);
    }

    private void mineSweepOf(Traveller.Paid deposit) {
        Bridge.patiently().until(() -> !wallet.call("getrawmempool").isEmpty());
        traveller.faucet().mine(1);
        assertThat(traveller.confirmed(deposit.outpoint())).isEmpty();
    }

    private Gateway register() {
        Gateway gateway = traveller.newGateway();
        node.submitGateway(gateway, traveller.origin());
        return gateway;
    }

    private MempoolReader mempool() {
        return LITECOIN.mempool(Network.REGTEST, daemon.genesis(), List.of(Endpoint.of(daemon.url())));
    }

    private JsonNode status() {
        return network.client(0).get("/v1/status").path("assets").path("LTC");
    }

    private static Amount tenthOf(Amount amount) {
        return new Amount(amount.units().divide(BigInteger.TEN));
    }
}
