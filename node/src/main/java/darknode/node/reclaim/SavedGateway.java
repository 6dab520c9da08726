package darknode.node.reclaim;

import darknode.base.DecodeException;
import darknode.bridge.mint.Gateway;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.GatewayJson;
import darknode.node.wallet.CoinNetwork;

/** A refundable gateway on one network. Bad input is a {@link DecodeException}. */
public record SavedGateway(CoinNetwork chain, Lock.Reclaim lock) {

    /** The saved address must follow from the parameters, which shows that they are whole and meant for this network. */
    public static SavedGateway read(String text, Network network) {
        GatewayJson.Saved file = GatewayJson.read(text);
        Gateway gateway = file.gateway();
        if (!(gateway.lock() instanceof Lock.Gate gate) || gate.refund().isEmpty()) {
            throw new DecodeException("this gateway has no refund key, so only the committee can spend its deposits");
        }
        CoinNetwork chain = new CoinNetwork(UtxoAdapters.find(gateway.asset()), network);
        chain.rules().scripts().objection(gate).ifPresent(reason -> {
            throw new DecodeException(chain.coin().chain() + " cannot have this gateway: " + reason);
        });
        SavedGateway saved = new SavedGateway(chain, new Lock.Reclaim(gate));
        if (!file.address().equals(saved.address().text())) {
            throw new DecodeException(
                    "the saved address is " + file.address() + ", but on " + network + " the parameters give "
                            + saved.address() + "; the gateway is for another --network, or its file has been changed");
        }
        return saved;
    }

    public Address address() {
        return chain.addressOf(lock);
    }

    public Address recipient(String text) {
        Address recipient = chain.recipient(text);
        if (recipient.script().equals(address().script())) {
            throw new DecodeException("the recipient is the gateway itself");
        }
        return recipient;
    }
}
