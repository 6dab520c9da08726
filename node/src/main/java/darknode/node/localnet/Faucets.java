package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.utxo.Outpoint;
import darknode.client.text.Pasted;
import darknode.infra.Faucet;
import java.util.List;

/** Pays and mines any asset of a local network. A bad asset, address or amount is an {@link IllegalArgumentException}. */
public record Faucets(LocalNetwork network) {
    /** The txid is spelled as on its chain. */
    public record Paid(String txid, int index) {}

    /** Mines nothing on a coin's chain. Each note becomes an OP_RETURN output. */
    public Paid fund(String asset, String address, Amount amount, List<Bytes> notes) {
        if (amount.isZero()) {
            throw new IllegalArgumentException("the amount must be at least 1");
        }
        return HostFaucet.open(network, asset)
                .map(faucet -> fundOnHost(faucet, address, amount))
                .orElseGet(() -> fundCoin(asset, address, amount, notes));
    }

    /** Returns the blocks' hashes. */
    public List<String> mine(String asset, int blocks) {
        return HostFaucet.open(network, asset)
                .map(faucet -> mineOnHost(faucet, blocks))
                .orElseGet(() -> mineCoin(asset, blocks));
    }

    private Paid fundCoin(String asset, String address, Amount amount, List<Bytes> notes) {
        try (Faucet faucet = network.faucet(asset)) {
            Outpoint paid = faucet.pay(address, amount, notes);
            return new Paid(paid.txid().toHex(), paid.index());
        }
    }

    private static Paid fundOnHost(HostFaucet faucet, String address, Amount amount) {
        try (faucet) {
            return new Paid("0x" + faucet.pay(Pasted.recipient(address), amount), 0);
        }
    }

    private List<String> mineCoin(String asset, int blocks) {
        try (Faucet faucet = network.faucet(asset)) {
            return faucet.mine(blocks).stream().map(Bytes32::toHex).toList();
        }
    }

    private static List<String> mineOnHost(HostFaucet faucet, int blocks) {
        try (faucet) {
            return faucet.mine(blocks).stream().map(hash -> "0x" + hash).toList();
        }
    }
}
