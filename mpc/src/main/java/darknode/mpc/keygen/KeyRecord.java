package darknode.mpc.keygen;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.KeyRing;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Stage;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.util.List;
import java.util.Optional;

/**
 * The certified steps of a key session that share keys: a new key's, the inherited keys', or both. It is public; with
 * its epoch key, any member gets its shares from it.
 */
public record KeyRecord(Roster roster, List<Part> parts) implements Message {
    private static final int MAX_PARTS = 2;
    // All but the polynomials: the roster, committees, certificates and signatures take 65 KB with 100 members.
    private static final int OVERHEAD_BYTES = 96 << 10;
    private static final int POINT_BYTES = 33;

    /** One step, with the dealings that a quorum chose. */
    public record Part(Step step, List<Dealing> dealings, Certificate certificate) {
        /** Empty until the stage is decided and this member holds every chosen dealing. */
        static Optional<Part> of(Stage stage) {
            return stage.decision().flatMap(decision -> {
                List<Dealing> held = decision.chosen().stream()
                        .flatMap(id -> stage.dealing(id).stream())
                        .toList();
                return held.size() == decision.chosen().size()
                        ? Optional.of(new Part(stage.step(), held, decision.certificate()))
                        : Optional.empty();
            });
        }

        private static Part read(Decoder in) {
            return new Part(Step.read(in), in.list(Committee.MAX_SIZE, Dealing::read), Certificate.read(in));
        }

        private void write(Encoder out) {
            out.value(step, Step::write).list(dealings, Dealing::write).value(certificate, Certificate::write);
        }

        List<DealingId> chosen() {
            return dealings.stream().map(Dealing::id).toList();
        }

        private boolean isCertified(KeyTerms terms, Roster roster) {
            return step.context().equals(terms.context())
                    && step.recipients().equals(terms.recipients())
                    && certificate.certifies(terms.context().committee(), step.choice(roster.id(), chosen()))
                    && dealings.stream().allMatch(dealing -> dealing.isSigned(step));
        }
    }

    public KeyRecord {
        parts = List.copyOf(parts);
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("a key record has at least one step");
        }
    }

    /** How many keys one committee can hand to another, given that their record travels as one message. */
    public static int roomForKeys(Committee outgoing, Committee incoming) {
        int dealings = outgoing.faults() + 1;
        int oldCommitment = 2 + dealings * POINT_BYTES;
        int polynomial = 1 + (incoming.faults() + 1) * POINT_BYTES + incoming.size() * Bytes32.SIZE;
        return Math.min(KeyRing.MAX_KEYS, (Frame.MAX_BYTES - OVERHEAD_BYTES) / (oldCommitment + dealings * polynomial));
    }

    public static KeyRecord read(Decoder in) {
        return new KeyRecord(Roster.read(in), in.list(MAX_PARTS, Part::read));
    }

    @Override
    public void write(Encoder out) {
        out.value(roster, Roster::write).list(parts, Part::write);
    }

    int coordinator() {
        return roster.order().handle().coordinator();
    }

    /** A certificate vouches for the roster and for its step's inputs, which honest members checked. */
    boolean isCertified(KeyTerms terms) {
        return parts.stream().allMatch(part -> part.isCertified(terms, roster));
    }
}
