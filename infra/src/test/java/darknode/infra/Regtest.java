package darknode.infra;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A daemon, a faucet and the coin's adapter, for tests. */
final class Regtest implements AutoCloseable {
    final UtxoAdapter adapter;
    final UtxoRules rules;
    final CoinDaemon daemon;
    final Path purse;
    final Faucet faucet;
    final UtxoNode node;
    final JsonRpcClient rpc;

    Regtest(String asset, Path dir, String... flags) {
        adapter = UtxoAdapters.find(asset);
        rules = adapter.rules(Network.REGTEST);
        daemon = CoinDaemon.start(asset, dir.resolve("chain"), flags);
        purse = dir.resolve("faucet");
        faucet = Faucet.open(adapter, daemon.url(), purse);
        node = connect(Endpoint.of(daemon.url()));
        rpc = new JsonRpcClient(Endpoint.of(daemon.url()), Duration.ofSeconds(60));
    }

    UtxoNode connect(Endpoint... endpoints) {
        return adapter.connect(Network.REGTEST, daemon.genesis(), List.of(endpoints));
    }

    String addressOf(Lock lock) {
        return rules.addresses().ofScript(rules.script(lock)).orElseThrow().text();
    }

    /** Pays the outputs and the minimum fee, and the rest to a lock in the first output. */
    Draft sweep(List<Coin> coins, Lock rest, List<Output> payments) {
        List<Output> outputs = new ArrayList<>(payments);
        outputs.addFirst(new Output(Amount.ZERO, rules.script(rest)));
        Draft sized = new Draft(coins, outputs);
        Amount left = sized.fee().minus(rules.policy().minimumRate().feeFor(rules.virtualSize(sized)));
        outputs.set(0, new Output(left, rules.script(rest)));
        return new Draft(coins, outputs);
    }

    List<Bytes32> mineTxids() {
        return node.block(faucet.mine(1).getFirst()).transactions().stream()
                .map(Transaction::txid)
                .toList();
    }

    @Override
    public void close() {
        rpc.close();
        node.close();
        faucet.close();
        daemon.close();
    }
}
