package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import java.util.Arrays;

/** The tree of hashes by which a block's header vouches for its transactions. */
final class MerkleTree {
    private static final int NODE = Bytes32.SIZE;

    private final DoubleSha256 hash = new DoubleSha256();
    /** In wire order, with room to repeat the last node. */
    private final byte[] level;

    private int end;

    MerkleTree(int leaves) {
        level = new byte[Math.multiplyExact(leaves + 1, NODE)];
    }

    void add(Bytes32 txid) {
        System.arraycopy(txid.reversed().toArray(), 0, level, end, NODE);
        end += NODE;
    }

    /** Adds the hash of the parts that the reader has included. */
    void addHashOf(WireReader in) {
        in.finishHashInto(level, end);
        end += NODE;
    }

    /** Uses the leaves up. */
    Bytes32 root() {
        while (end > NODE) {
            requireUnequalSiblings();
            climb();
        }
        return DoubleSha256.displayed(level);
    }

    // An odd node is paired with itself, so repeating the last transactions keeps the root (CVE-2012-2459).
    private void requireUnequalSiblings() {
        for (int right = NODE; right < end; right += 2 * NODE) {
            if (Arrays.equals(level, right - NODE, right, level, right, right + NODE)) {
                throw new DecodeException("a block repeats transactions");
            }
        }
    }

    /** Writes the next level over the start of this one. */
    private void climb() {
        if (end % (2 * NODE) != 0) {
            System.arraycopy(level, end - NODE, level, end, NODE);
            end += NODE;
        }
        for (int pair = 0; pair < end; pair += 2 * NODE) {
            hash.hash(level, pair, 2 * NODE, level, pair / 2);
        }
        end /= 2;
    }
}
