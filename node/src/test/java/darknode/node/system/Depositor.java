package darknode.node.system;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.evm.Wallet;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import darknode.client.BridgeClient;
import darknode.client.DirectMint;
import darknode.client.LockAndMint;
import darknode.client.Minting;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A user of the shared network who has a refund key, and follows deposits through the client and the REST API. */
final class Depositor {
    static final Duration LIMIT = Duration.ofMinutes(3);

    final User user;
    final Wallet wallet;
    final BridgeClient client;
    final CheckedApi api;
    final JsonRpcClient rpc;
    final UtxoRules rules;
    final PrivateKey refundKey = PrivateKey.random(new SecureRandom());

    Depositor(Bridge bridge, String asset) {
        user = bridge.user(asset);
        wallet = user.traveller().wallet();
        client = bridge.client(bridge.network().client(0).url());
        api = new CheckedApi(bridge.network().client(0));
        rpc = bridge.rpc(asset);
        rules = user.traveller().origin().rules();
        bridge.sync(asset, 0, 1, 2, 3);
    }

    /** The asset's part of {@code /v1/network}. */
    JsonNode offer() {
        return api.get("/v1/network").at("/assets/" + user.asset());
    }

    int shortestDelay() {
        return offer().get("minimumRefundBlocks").asInt();
    }

    LockAndMint open(Gateway.Type type) {
        return open(type, Optional.empty());
    }

    LockAndMint openRefundable(Gateway.Type type) {
        return open(type, Optional.of(client.refundAfter(user.asset(), refundKey.publicKey(), shortestDelay())));
    }

    DirectMint direct() {
        return client.directMint(
                user.asset(),
                wallet.address(),
                user.bridge().network().manifest().id());
    }

    /** Mines nothing. */
    Outpoint pay(LockAndMint gateway) {
        return user.traveller().faucet().pay(gateway.address(), user.plenty());
    }

    /** Returns once every running node has read the blocks. */
    void mine(int blocks) {
        user.mine(blocks);
        sync();
    }

    void sync() {
        user.bridge()
                .sync(
                        user.asset(),
                        IntStream.range(0, Bridge.NODES)
                                .filter(user.bridge().network()::isRunning)
                                .boxed()
                                .toArray(Integer[]::new));
    }

    /** Mines until the vault has swept everything, and that is final. */
    void settle() {
        user.settle();
        mine(user.traveller().confirmations());
    }

    void mintNext(Minting minting) {
        minting.mint(wallet, minting.awaitApproval(LIMIT, _ -> {}));
    }

    /** What so many deposits of the usual size bring. */
    Amount worth(int deposits) {
        return client.quoteMint(user.asset(), user.plenty()).received().times(deposits);
    }

    JsonNode transfer(Outpoint deposit) {
        return api.get("/v1/transfers?txid=" + deposit.txid())
                .get("transfers")
                .valueStream()
                .filter(transfer -> transfer.get("index").asInt() == deposit.index())
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    JsonNode awaitState(Outpoint deposit, String state) {
        return Bridge.patiently()
                .until(
                        () -> transfer(deposit),
                        found -> found.path("state").asString("").equals(state));
    }

    /** Whether an output is spent, by a transaction in the mempool if need be. */
    boolean isSpent(Outpoint output) {
        return rpc.call("gettxout", output.txid().toHex(), output.index(), true).isNull();
    }

    /** Waits for a transaction in the mempool, and gives it raw. */
    String awaitInMempool(Predicate<Transaction> wanted) {
        return Bridge.patiently()
                // One that has been listed may be replaced before it is read.
                .ignoreExceptionsMatching(RpcError.class::isInstance)
                .until(
                        () -> rpc.call("getrawmempool")
                                .valueStream()
                                .map(txid -> rpc.call("getrawtransaction", txid.asString())
                                        .asString())
                                .filter(raw -> wanted.test(rules.decodeTransaction(Bytes.fromHex(raw))))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Raw, for an output that ECDSA unlocks. */
    String sign(Coin coin, List<Output> outputs) {
        Draft draft = new Draft(List.of(coin), outputs);
        return rules.assemble(
                        draft,
                        rules.digests(draft).stream().map(refundKey::sign).toList())
                .raw()
                .toHex();
    }

    private LockAndMint open(Gateway.Type type, Optional<RefundPath> refund) {
        return client.lockAndMint(user.asset(), wallet.address(), Bytes.EMPTY, Bytes32.ZERO, type, refund);
    }
}
