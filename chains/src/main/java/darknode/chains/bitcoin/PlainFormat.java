package darknode.chains.bitcoin;

import darknode.chains.utxo.Transaction;

/** Bitcoin's transactions, with or without witnesses. */
public record PlainFormat(Fork.HeaderSuffix suffix) implements BlockFormat {
    @Override
    public void skipHeaderSuffix(int blockVersion, WireReader in) {
        suffix.skip(blockVersion, in);
    }

    @Override
    public Transaction readTransaction(WireReader in) {
        int start = in.position();
        in.skip(Integer.BYTES);
        boolean witnesses = in.witnessMarker();
        TransactionBody body = TransactionBody.read(in).requireInputs();
        if (witnesses) {
            body.skipWitnesses(in);
        }
        return body.named(body.readLockTimeAndHash(in, start));
    }
}
