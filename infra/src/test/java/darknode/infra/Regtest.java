package darknode.infra;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.nio.file.Path;
import java.time.Duration;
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
