package darknode.bridge.policy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;

/**
 * A final transfer that this node is about to endorse.
 *
 * @param id the same on every node, in the API and in the logs
 * @param txid the deposit's or the burn's transaction
 * @param from a mint's deposit address, or a burn's refund address if it has one
 * @param to a mint's account, or whatever text a burn names; an account, if it moves to another host
 * @param host where a deposit is minted, or where a burn or lock took place
 * @param destination the host on which a burn or lock is minted or released; otherwise empty
 */
public record Proposal(
        Bytes32 id,
        Kind kind,
        String asset,
        String host,
        Amount amount,
        Bytes32 txid,
        String from,
        String to,
        Bytes payload,
        String destination) {
    public Proposal(
            Bytes32 id,
            Kind kind,
            String asset,
            String host,
            Amount amount,
            Bytes32 txid,
            String from,
            String to,
            Bytes payload) {
        this(id, kind, asset, host, amount, txid, from, to, payload, "");
    }

    public enum Kind {
        MINT,
        /** Or a lock, which starts a transfer in the same way. */
        BURN
    }
}
