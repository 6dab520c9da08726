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

    /** A sitting member, with a key that it made and signed for the coming epoch. */
    record Renewing(PublicKey identity, PublicKey epochKey, Signature signature) implements Nominee {
        static Renewing signed(PrivateKey identity, PublicKey epochKey, Bytes32 network, long epoch) {
            return new Renewing(identity.publicKey(), epochKey, identity.sign(digest(epochKey, network, epoch)));
        }

        boolean isSignedFor(Bytes32 network, long epoch) {
            return identity.verifies(digest(epochKey, network, epoch), signature);
        }

        private static Bytes32 digest(PublicKey epochKey, Bytes32 network, long epoch) {
            return Hashes.tagged(
                    "darknode/epoch-key/1",
                    new Encoder()
                            .bytes32(network)
                            .number(epoch)
                            .value(epochKey, PublicKey::write)
                            .toBytes());
        }
    }

    /** A sitting member that did not answer. It keeps its epoch key, so a leak of that key is not healed. */
    record Absent(PublicKey identity, PublicKey epochKey) implements Nominee {}

    static Nominee read(Decoder in) {
        return switch (in.u8()) {
            case 1 -> Joining.read(in);
            case 2 -> new Renewing(PublicKey.read(in), PublicKey.read(in), Signature.read(in));
            case 3 -> new Absent(PublicKey.read(in), PublicKey.read(in));
            default -> throw new DecodeException("this kind of nominee is unknown");
        };
    }

    default void write(Encoder out) {
        switch (this) {
            case Joining(Manifest.Member card) ->
                keys(out.u8(1)).text(card.address().toString()).optional(card.signature(), Signature::write);
            case Renewing renewing -> keys(out.u8(2)).value(renewing.signature(), Signature::write);
            case Absent _ -> keys(out.u8(3));
        }
    }

    private Encoder keys(Encoder out) {
        return out.value(identity(), PublicKey::write).value(epochKey(), PublicKey::write);
    }
}
