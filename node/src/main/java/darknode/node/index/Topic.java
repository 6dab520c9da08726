package darknode.node.index;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.bridge.burn.BurnId;

/** Something by which several transfers are found. */
public record Topic(Bytes32 key) {
    public static final Topic ALL = of("all", "");

    /** The transaction that holds the deposit or the burn, as explorers show its id. */
    public static Topic transaction(Bytes32 txid) {
        return of("transaction", txid.toHex());
    }

    /** The transaction that minted, released, refunded or paid a transfer. */
    static Topic settlement(Bytes32 txid) {
        return of("settlement", txid.toHex());
    }

    /** A transfer as the gateway that takes its approval names it. */
    static Topic nHash(String asset, Bytes32 nHash) {
        return of("nhash", asset + "/" + nHash.toHex());
    }

    /** A burn as its payout or its refund names it. */
    static Topic burn(String asset, BurnId burn) {
        return of("burn", asset + "/" + burn.gateway() + "/" + burn.counter());
    }

    public static Topic gateway(String asset, String address) {
        return of("gateway", asset + "/" + address);
    }

    /** One transfer, by its id. Only those that are not mined are listed so. */
    public static Topic transfer(Bytes32 id) {
        return of("transfer", id.toHex());
    }

    /** An account with its checksum, or an address in its canonical spelling. */
    public static Topic recipient(String text) {
        return of("recipient", text);
    }

    private static Topic of(String kind, String name) {
        return new Topic(Hashes.tagged("darknode/topic/" + kind, Bytes.utf8(name)));
    }
}
