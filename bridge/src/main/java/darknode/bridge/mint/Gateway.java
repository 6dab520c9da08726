package darknode.bridge.mint;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.bridge.renvm.RenHashes;
import darknode.bridge.schedule.Names;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;

/** The parameters of a deposit address: the only data that no chain holds. */
public record Gateway(String asset, String host, Account to, Bytes32 nonce, Bytes payload, PublicKey key) {
    /** Every member stores a payload for free, so it is kept to what a contract call plausibly needs. */
    public static final int MAX_PAYLOAD = 4096;

    public Gateway {
        Names.check(asset);
        Names.check(host);
        if (payload.size() > MAX_PAYLOAD) {
            throw new DecodeException("a payload has at most " + MAX_PAYLOAD + " bytes, not " + payload.size());
        }
    }

    public static Gateway read(Decoder in) {
        return new Gateway(
                Names.read(in),
                Names.read(in),
                Account.read(in),
                in.bytes32(),
                in.bytes(MAX_PAYLOAD),
                PublicKey.read(in));
    }

    public void write(Encoder out) {
        out.text(asset)
                .text(host)
                .value(to, Account::write)
                .bytes32(nonce)
                .bytes(payload)
                .value(key, PublicKey::write);
    }

    public Bytes32 pHash() {
        return RenHashes.pHash(payload);
    }

    public Bytes32 sHash() {
        return RenHashes.sHash(asset, host);
    }

    public Bytes32 gHash() {
        return RenHashes.gHash(pHash(), sHash(), to.bytes(), nonce);
    }

    public Bytes32 nHash(Outpoint deposit) {
        return RenHashes.nHash(nonce, deposit.txid().reversed().bytes(), deposit.index());
    }

    public Lock lock() {
        return new Lock.Tagged(gHash(), key);
    }
}
