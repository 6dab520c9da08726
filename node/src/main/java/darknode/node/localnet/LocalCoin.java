package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.infra.Faucet;
import darknode.infra.RegtestNode;
import darknode.node.config.Preset;
import darknode.node.founding.Deployment;
import java.net.URI;
import java.util.List;

/** A coin's regtest chain while a network is founded on it. */
record LocalCoin(UtxoAdapter adapter, URI url, String software, Deployment.Start start, Faucet faucet) {

    /** Mines the faucet's first coins, so that nodes need not read those blocks. */
    static LocalCoin prepare(UtxoAdapter adapter, URI url, NetworkFolder folder) {
        String asset = adapter.asset();
        Bytes32 genesis = RegtestNode.genesis(url);
        adapter.genesis(Network.REGTEST)
                .filter(expected -> !expected.equals(genesis))
                .ifPresent(expected -> {
                    throw new ChainException("its first block is " + genesis + ", not " + expected);
                });
        String software = RegtestNode.software(adapter, url);
        Faucet faucet = Faucet.open(adapter, url, folder.faucet(asset));
        try (UtxoNode node = adapter.connect(Network.REGTEST, genesis, List.of(Endpoint.of(url)))) {
            return new LocalCoin(
                    adapter,
                    url,
                    software,
                    new Deployment.Start(
                            genesis,
                            node.tip(),
                            Preset.of(adapter, Network.REGTEST).confirmations()),
                    faucet);
        }
    }

    void donate(Address vault, Amount reserve) {
        faucet.pay(vault.text(), reserve);
        faucet.mine(start.confirmations());
    }

    @Override
    public String toString() {
        return adapter.asset() + ": " + software;
    }
}
