package darknode.bridge.renvm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.chains.account.Account;
import java.nio.ByteBuffer;

/** The Keccak-256 hashes that tie a transfer to its recipient, its source and its amount. */
public final class RenHashes {
    private RenHashes() {}

    public static Bytes32 pHash(Bytes payload) {
        return Hashes.keccak256(payload);
    }

    public static Bytes32 sHash(String asset, String destination) {
        return Hashes.keccak256(Bytes.utf8(asset + "/to" + destination));
    }

    public static Bytes32 gHash(Bytes32 pHash, Bytes32 sHash, Bytes to, Bytes32 nonce) {
        return Hashes.keccak256(pHash.bytes(), sHash.bytes(), to, nonce.bytes());
    }

    /** A deposit's txid goes in reversed from how explorers show it; an EVM transaction's hash does not. */
    public static Bytes32 nHash(Bytes32 nonce, Bytes txid, int index) {
        return Hashes.keccak256(
                nonce.bytes(),
                txid,
                Bytes.of(ByteBuffer.allocate(Integer.BYTES).putInt(index).array()));
    }

    public static Bytes32 sigHash(Bytes32 pHash, Amount amount, Bytes32 sHash, Account to, Bytes32 nHash) {
        return Hashes.keccak256(pHash.bytes(), Words.of(amount), sHash.bytes(), Words.of(to), nHash.bytes());
    }
}
