package darknode.p2p.discovery;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.p2p.PeerAddress;
import java.time.Instant;

/** A member's own statement of where it listens. Of two, the one with the higher sequence number holds. */
record AddressRecord(PublicKey key, long sequence, Instant expiry, PeerAddress address, Signature signature) {
    static AddressRecord sign(
            PrivateKey identity, Bytes32 networkId, long sequence, Instant expiry, PeerAddress address) {
        PublicKey key = identity.publicKey();
        Bytes32 digest = digest(networkId, body(key, sequence, expiry, address));
        return new AddressRecord(key, sequence, expiry, address, identity.sign(digest));
    }

    static AddressRecord read(Decoder in) {
        return new AddressRecord(
                PublicKey.read(in),
                in.number(),
                in.time(),
                new PeerAddress(in.text(PeerAddress.MAX_HOST_LENGTH), in.number(65_535)),
                Signature.read(in));
    }

    void write(Encoder out) {
        out.raw(body(key, sequence, expiry, address)).value(signature, Signature::write);
    }

    boolean isSignedFor(Bytes32 networkId) {
        return key.verifies(digest(networkId, body(key, sequence, expiry, address)), signature);
    }

    private static Bytes body(PublicKey key, long sequence, Instant expiry, PeerAddress address) {
        return new Encoder()
                .value(key, PublicKey::write)
                .number(sequence)
                .time(expiry)
                .text(address.host())
                .number(address.port())
                .toBytes();
    }

    private static Bytes32 digest(Bytes32 networkId, Bytes body) {
        return Hashes.tagged("darknode/p2p/address", Bytes.concat(networkId.bytes(), body));
    }
}
