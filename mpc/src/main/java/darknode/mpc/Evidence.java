package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.dealing.Misdeal;
import darknode.mpc.signing.BadShare;
import darknode.mpc.wire.Codec;
import java.util.Optional;

/** Checks the evidence of a conviction. It needs no secret and no part in the session. */
public final class Evidence {
    private static final int VERSION = 1;
    private static final Codec<Accusation> CODEC = Codec.<Accusation>empty()
            .with(Misdeal.Invalid.class, Misdeal.Invalid::read)
            .with(Misdeal.Twice.class, Misdeal.Twice::read)
            .with(Misdeal.Disputed.class, Misdeal.Disputed::read)
            .with(BadShare.class, BadShare::read);

    private Evidence() {}

    /**
     * The conviction that the bytes prove. Empty if they are malformed or prove nothing. The culprit is a member, or a
     * key that signed a dealing for a resharing into this context; the context does not say who its outgoing members
     * were.
     */
    public static Optional<Effect.Convicted> verify(Context context, Bytes evidence) {
        try {
            return Decoder.decode(evidence, VERSION, CODEC::read)
                    .examine(context)
                    .map(finding -> new Effect.Convicted(finding.member(), finding.offence(), evidence));
        } catch (DecodeException e) {
            return Optional.empty();
        }
    }

    static Bytes encode(Accusation accusation) {
        return Encoder.version(VERSION).value(accusation, CODEC::write).toBytes();
    }
}
