package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.account.Reverted;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import darknode.node.api.wire.Base64Url;
import darknode.node.cli.Invocation;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Faults that other bridges met with deposits, against a real daemon. */
@Tag(Bridge.TAG)
class DepositScenariosIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User user = BRIDGE.user("BTC");
    private final JsonRpcClient rpc = BRIDGE.rpc("BTC");
    private final UtxoRules rules = user.traveller().origin().rules();

    @Test
    void aDepositThatIsReplacedInTheMempoolIsNeverSigned() {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        Lock own = new Lock.Key(key.publicKey());
        Coin coin = new Coin(
                user.traveller()
                        .faucet()
                        .pay(List.of(new Output(user.plenty(), rules.script(own))))
                        .getFirst(),
                user.plenty(),
                own);
        user.mine(1);
        Gateway gateway = user.register();
        Amount amount = user.plenty().minus(Amount.of(5000));
        RenTransaction replaced =
                RenTransaction.of(gateway, spend(coin, key, new Output(amount, rules.script(gateway.lock()))), amount);
        BRIDGE.node(0).submit(replaced);

        spend(coin, key, new Output(amount.minus(Amount.of(5000)), rules.script(own)));
        user.funded();

        assertThat(user.status(replaced)).contains("confirming");
    }

    @Test
    void aDepositThatIsOrphanedOneBlockShortStartsAgainAndMintsOnce() {
        Traveller.Paid deposit = user.pay();
        Bytes32 orphan = user.mine(1).getFirst();
        Bridge.patiently().until(() -> user.status(deposit.transaction()).isPresent());

        rpc.call("invalidateblock", orphan.toHex());
        Miner.mineEmpty(user, 2);
        user.mine(1);
        BRIDGE.sync("BTC", 0, 1, 2, 3);
        assertThat(user.status(deposit.transaction())).contains("confirming");

        user.mine(1);
        RenOutput approval = user.mint(deposit);
        assertThatThrownBy(() -> user.traveller().mint(deposit, approval)).isInstanceOf(Reverted.class);
    }

    @Test
    void aFinalDepositThatVanishesHaltsTheAssetUntilItsOperatorsResume() {
        user.settle();
        Traveller.Paid deposit = user.pay();
        Bytes32 block = user.mine(2).getFirst();
        BRIDGE.sync("BTC", 0, 1, 2, 3);

        rpc.call("invalidateblock", block.toHex());
        Miner.mineEmpty(user, 3);
        for (int node = 0; node < Bridge.NODES; node++) {
            int number = node;
            Bridge.patiently()
                    .until(() -> BRIDGE.status(number, "BTC")
                            .path("halted")
                            .asString("")
                            .contains("was reorganised away"));
        }
        BRIDGE.user("DOGE").funded();

        IntStream.range(0, Bridge.NODES)
                .forEach(node -> assertThat(Invocation.of("resume", "BTC", "--config", BRIDGE.config(node))
                                .out())
                        .contains("BTC is resumed"));
        user.mine(2);
        user.mint(deposit);
    }

    @Test
    void aMiningRewardToAGatewayWaitsToMatureAndBlocksNoDeposit() {
        Traveller.Paid normal = user.pay();
        Gateway gateway = user.register();
        String block = rpc.call(
                        "generatetoaddress",
                        1,
                        user.traveller().origin().addressOf(gateway).text())
                .get(0)
                .asString();
        Transaction coinbase = rules.decodeBlock(
                        Bytes.fromHex(rpc.call("getblock", block, false).asString()))
                .transactions()
                .getFirst();
        RenTransaction reward = RenTransaction.of(
                gateway, coinbase.outpoint(0), coinbase.outputs().getFirst().value());
        user.mine(1);

        user.mint(normal);
        Bridge.patiently()
                .until(() -> user.mine(1).size() == 1
                        && user.traveller().confirmed(normal.outpoint()).isEmpty());
        assertThat(user.status(reward)).contains("confirming");
        assertThat(user.traveller().confirmed(coinbase.outpoint(0))).isPresent();

        user.mine(100);
        assertThat(user.traveller().await(BRIDGE.node(0), reward).signature()).isPresent();
        user.settle();
    }

    @Test
    void aStaleAnswerThatListsASpentDepositGetsTheFirstApprovalAndNoOther() throws IOException {
        Meddler meddler = BRIDGE.meddle(1, "BTC");
        Traveller.Paid deposit = user.pay();
        user.mine(2);
        JsonNode whileUnspent = rpc.call(
                "gettxout",
                deposit.outpoint().txid().toHex(),
                deposit.outpoint().index(),
                false);
        RenOutput first = user.traveller().await(BRIDGE.node(1), deposit.transaction());
        user.traveller().mint(deposit, first);
        user.settle();

        meddler.answer("gettxout", _ -> whileUnspent);
        RenTransaction respelled =
                deposit.transaction().spelled(deposit.gateway().to().bytes().toHex());
        BRIDGE.node(1).submit(deposit.transaction());
        BRIDGE.node(1).submit(respelled);

        assertThat(user.traveller().await(BRIDGE.node(1), deposit.transaction()))
                .isEqualTo(first);
        assertThat(user.traveller().await(BRIDGE.node(1), respelled)).isEqualTo(first);
    }

    @Test
    void changeMintsNothingAndFundsTheNextRelease() {
        Outpoint first = user.paid(user.funded().burn());
        user.settle();
        Outpoint second = user.paid(user.burn());

        String block = rpc.call("getbestblockhash").asString();
        assertThat(rules.decodeBlock(
                                Bytes.fromHex(rpc.call("getblock", block, false).asString()))
                        .transactions())
                .filteredOn(transaction -> transaction.txid().equals(second.txid()))
                .singleElement()
                .extracting(Transaction::inputs)
                .isEqualTo(List.of(new Outpoint(first.txid(), 0)));
        assertThat(BRIDGE.node(0)
                        .node()
                        .call(
                                "ren_queryTxsByTxid",
                                Map.of("txid", Base64Url.encode(first.txid().reversed())))
                        .get("txs"))
                .isEmpty();
    }

    private Outpoint spend(Coin coin, PrivateKey key, Output output) {
        Draft draft = new Draft(List.of(coin), List.of(output));
        SignedTransaction signed = rules.assemble(
                draft, rules.digests(draft).stream().map(key::sign).toList());
        rpc.call("sendrawtransaction", signed.raw().toHex());
        return new Outpoint(signed.txid(), 0);
    }
}
