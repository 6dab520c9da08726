package darknode.chains.dogecoin;

import darknode.base.Bytes32;
import darknode.chains.bitcoin.Fork;
import darknode.chains.bitcoin.WireReader;

/**
 * The proof of merged mining, which follows the header of a block that announces it. The block's hash does not cover
 * it, and its transaction belongs to another chain and need obey no rule, so only its shape is read.
 */
final class AuxPow implements Fork.HeaderSuffix {
    private static final int VERSION_BIT = 0x100;

    @Override
    public void skip(int blockVersion, WireReader in) {
        if ((blockVersion & VERSION_BIT) != 0) {
            skipParentCoinbase(in);
            in.skip(Bytes32.SIZE);
            skipMerkleBranch(in);
            skipMerkleBranch(in);
            in.skip(WireReader.HEADER_SIZE);
        }
    }

    private static void skipParentCoinbase(WireReader in) {
        in.skip(Integer.BYTES);
        boolean witnesses = in.witnessMarker();
        int inputs = in.count(1);
        for (int i = 0; i < inputs; i++) {
            in.skip(Bytes32.SIZE + Integer.BYTES);
            in.skipSized();
            in.skip(Integer.BYTES);
        }
        for (int outputs = in.count(1); outputs > 0; outputs--) {
            in.skip(Long.BYTES);
            in.skipSized();
        }
        if (witnesses) {
            in.skipWitnesses(inputs);
        }
        in.skip(Integer.BYTES);
    }

    private static void skipMerkleBranch(WireReader in) {
        in.skip(in.count(Bytes32.SIZE) * Bytes32.SIZE);
        in.skip(Integer.BYTES);
    }
}
