package darknode.chains.zcash;

import darknode.base.Bytes32;
import darknode.chains.bitcoin.BlockFormat;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.utxo.Transaction;
import java.time.Instant;

/** Zcash's blocks. The header's hash covers its Equihash solution. */
final class ZcashFormat implements BlockFormat {
    @Override
    public Instant readRestOfHeader(WireReader in) {
        in.skip(Bytes32.SIZE); // commitments
        Instant time = in.time();
        in.skip(Integer.BYTES + Bytes32.SIZE); // difficulty and nonce
        in.skipSized();
        return time;
    }

    @Override
    public Transaction readTransaction(WireReader in) {
        int start = in.position();
        Version version = Version.read(in);
        if (version.isAtLeast(Version.V5)) {
            TreeTransaction transaction = TreeTransaction.read(version, in);
            return transaction.body().named(transaction.txid());
        }
        return EarlyTransaction.read(version, in)
                .body()
                .named(in.include(start, in.position()).finishHash());
    }
}
