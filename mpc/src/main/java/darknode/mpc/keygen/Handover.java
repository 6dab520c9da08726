package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.mpc.KeyRing;
import darknode.mpc.Succession;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.util.List;
import java.util.Optional;

/** What both committees derive from a succession, and the two messages that pass between them. */
public final class Handover {
    public static final Codec<Message> CODEC = Codec.empty()
            .with(Ask.class, _ -> new Ask())
            .with(Offer.class, in -> new Offer(in.list(KeyRing.MAX_KEYS, Commitment::read), Dealing.read(in)));

    /** An incoming member asks an outgoing one for its dealing. */
    public record Ask() implements Message {}

    /** An outgoing member's dealing, with the outgoing commitments that a newcomer needs to check it. */
    public record Offer(List<Commitment> commitments, Dealing dealing) implements Message {
        @Override
        public void write(Encoder out) {
            out.list(commitments, Commitment::write).value(dealing, Dealing::write);
        }
    }

    private final Succession succession;
    private final KeyTerms terms;
    private final Bytes32 id;
    private final Frame frame;

    public Handover(Succession succession) {
        this.succession = succession;
        this.terms = new KeyTerms(succession.incoming(), succession.epochKeys());
        this.id = new Challenge("succession")
                .add(succession.outgoing().hash())
                .addAll(succession.allKeys(), PublicKey::write)
                .add(succession.sharingHash())
                .add(succession.incoming().hash())
                .addAll(succession.epochKeys(), PublicKey::write)
                .add(succession.newKey() ? 1 : 0)
                .toHash();
        this.frame = new Frame(new Challenge("handover").add(id).toHash());
    }

    /** The one step in which the outgoing members deal. It belongs to no session, so each of them deals once. */
    public Step step(List<Commitment> commitments) {
        List<Operation> operations =
                commitments.stream().<Operation>map(Operation.Reshare::new).toList();
        return new Step(
                succession.incoming(), succession.outgoing().committee(), id, 0, terms.recipients(), operations);
    }

    /** For the sessions in which the incoming members choose among the dealings. */
    public Frame sessionFrame() {
        return new Frame(new Challenge("resharing-session").add(id).toHash());
    }

    public Bytes encode(Message message) {
        return frame.start().value(message, CODEC::write).toBytes();
    }

    public Optional<Message> decode(Bytes message) {
        return frame.open(message, CODEC::read);
    }

    /** Cheaper than decoding, which anyone could otherwise make a dealer do for the largest of offers. */
    boolean isAsk(Bytes message) {
        return message.equals(encode(new Ask()));
    }

    Succession succession() {
        return succession;
    }

    KeyTerms terms() {
        return terms;
    }

    /** Whether these are the commitments of the outgoing sharing, and of its keys. */
    boolean areOutgoing(List<Commitment> commitments) {
        return Commitment.sharingHash(
                                succession.outgoing().hash(),
                                commitments,
                                succession.schnorrKeys().size())
                        .equals(succession.sharingHash())
                && commitments.stream()
                        .map(Commitment::constant)
                        .toList()
                        .equals(succession.allKeys().stream().map(Point::of).toList());
    }
}
