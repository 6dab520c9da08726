package darknode.node.committee;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;

/** A seat in a proposed committee, with the key to which its shares will be encrypted. */
public sealed interface Nominee {
    PublicKey identity();

    PublicKey epochKey();

    /** A newcomer, as its card describes it. */
    record Joining(Manifest.Member card) implements Nominee {
        private static final int MAX_ADDRESS_BYTES = 300;

        private static Joining read(Decoder in) {
            return new Joining(new Manifest.Member(
                    PublicKey.read(in),
                    PublicKey.read(in),
                    HostPort.parse(in.text(MAX_ADDRESS_BYTES)),
                    in.optional(Signature::read)));
        }

        @Override
        public PublicKey identity() {
            return card.identity();
        }

        @Override
        public PublicKey epochKey() {
            return card.epochKey();
        }
    }

    /**
     * A sitting member, with a key that it made for the coming epoch.
     *
     * @param signature by the identity, so that nobody else can name the key
     * @param possession by the key, so that nobody can spoil a motion by offering another member's
     */
    record Renewing(PublicKey identity, PublicKey epochKey, Signature signature, Signature possession)
            implements Nominee {
        static Renewing signed(PrivateKey identity, PrivateKey epochKey, Bytes32 network, long epoch) {
            Bytes32 digest = digest(identity.publicKey(), epochKey.publicKey(), network, epoch);
            return new Renewing(
                    identity.publicKey(), epochKey.publicKey(), identity.sign(digest), epochKey.sign(digest));
        }

        boolean isSignedFor(Bytes32 network, long epoch) {
            Bytes32 digest = digest(identity, epochKey, network, epoch);
            return identity.verifies(digest, signature) && epochKey.verifies(digest, possession);
        }

        private static Bytes32 digest(PublicKey identity, PublicKey epochKey, Bytes32 network, long epoch) {
            return Hashes.tagged(
                    "darknode/epoch-key/1",
                    new Encoder()
                            .bytes32(network)
                            .number(epoch)
                            .value(identity, PublicKey::write)
                            .value(epochKey, PublicKey::write)
                            .toBytes());
        }
    }

    /** A sitting member that did not answer. It keeps its epoch key, so a leak of that key is not healed. */
    record Absent(PublicKey identity, PublicKey epochKey) implements Nominee {}

    static Nominee read(Decoder in) {
        return switch (in.u8()) {
            case 1 -> Joining.read(in);
            case 2 -> new Renewing(PublicKey.read(in), PublicKey.read(in), Signature.read(in), Signature.read(in));
            case 3 -> new Absent(PublicKey.read(in), PublicKey.read(in));
            default -> throw new DecodeException("this kind of nominee is unknown");
        };
    }

    default void write(Encoder out) {
        switch (this) {
            case Joining(Manifest.Member card) ->
                keys(out.u8(1)).text(card.address().toString()).optional(card.signature(), Signature::write);
            case Renewing renewing ->
                keys(out.u8(2))
                        .value(renewing.signature(), Signature::write)
                        .value(renewing.possession(), Signature::write);
            case Absent _ -> keys(out.u8(3));
        }
    }

    private Encoder keys(Encoder out) {
        return out.value(identity(), PublicKey::write).value(epochKey(), PublicKey::write);
    }
}
