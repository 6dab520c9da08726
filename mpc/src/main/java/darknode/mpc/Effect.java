package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import java.util.List;

/** What a state machine asks of its host. The host handles effects in order, and syncs a store before it goes on. */
public sealed interface Effect {
    /** Send over a private, authenticated link. The message may be lost. It is never addressed to this member. */
    record Send(PublicKey to, Bytes message) implements Effect {
        @Override
        public String toString() {
            return "Send[%d bytes to %s]".formatted(message.size(), to);
        }
    }

    /** One verified signature for each target of the intent. Every member that took part reports it. */
    record Signed(Bytes intent, List<Signature> signatures) implements Effect {
        public Signed {
            signatures = List.copyOf(signatures);
        }
    }

    /** An intent that this member coordinated was refused or ran out of time. It may be requested again. */
    record Failed(Bytes intent, String reason) implements Effect {}

    /** A member provably cheated. Anyone who knows the context can check the evidence. */
    record Convicted(PublicKey member, String offence, Bytes evidence) implements Effect {}

    /** Keep a value, which holds no secret, for the next start. An empty value means that the name can be deleted. */
    record Store(Bytes name, Bytes value) implements Effect {}

    /** This member holds its shares of all keys of a finished sharing. */
    record KeyReady(KeyRing ring) implements Effect {}
}
