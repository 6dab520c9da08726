package darknode.node.reclaim;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.bridge.mint.Gateway;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.client.GatewayJson;
import java.time.Duration;
import java.util.List;

/** A refundable gateway on one network. Bad input is a {@link DecodeException}. */
public record SavedGateway(UtxoAdapter coin, Network network, UtxoRules rules, Lock.Reclaim lock) {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    /** The saved address must follow from the parameters, which shows that they are whole and meant for this network. */
    public static SavedGateway read(String text, Network network) {
        GatewayJson.Saved file = GatewayJson.read(text);
        Gateway gateway = file.gateway();
        if (!(gateway.lock() instanceof Lock.Gate gate) || gate.refund().isEmpty()) {
            throw new DecodeException("this gateway has no refund key, so only the committee can spend its deposits");
        }
        UtxoAdapter coin = UtxoAdapters.find(gateway.asset());
        UtxoRules rules = coin.rules(network);
        rules.scripts().objection(gate).ifPresent(reason -> {
            throw new DecodeException(coin.chain() + " cannot have this gateway: " + reason);
        });
        SavedGateway saved = new SavedGateway(coin, network, rules, new Lock.Reclaim(gate));
        if (!file.address().equals(saved.address().text())) {
            throw new DecodeException(
                    "the saved address is " + file.address() + ", but on " + network + " the parameters give "
                            + saved.address() + "; the gateway is for another --network, or its file has been changed");
        }
        return saved;
    }

    public Address address() {
        return rules.addresses().ofScript(rules.script(lock)).orElseThrow();
    }

    public Address recipient(String text) {
        Address recipient = rules.addresses().parse(text.strip());
        if (!rules.addresses().types().contains(recipient.type())) {
            throw new DecodeException(
                    "an address of the type " + recipient.type() + " is not safe to pay on " + coin.chain());
        }
        if (recipient.script().equals(address().script())) {
            throw new DecodeException("the recipient is the gateway itself");
        }
        return recipient;
    }

    /** A chain has several test networks, and no manifest says which is meant, so there the node's own is taken. */
    public UtxoNode connect(Endpoint endpoint) {
        Bytes32 genesis =
                coin.genesis(network).filter(_ -> network == Network.MAINNET).orElseGet(() -> firstBlock(endpoint));
        return coin.connect(network, genesis, List.of(endpoint));
    }

    private static Bytes32 firstBlock(Endpoint endpoint) {
        try (JsonRpcClient rpc = new JsonRpcClient(endpoint, TIMEOUT)) {
            return Bytes32.fromHex(rpc.call("getblockhash", 0).asString(""));
        }
    }
}
