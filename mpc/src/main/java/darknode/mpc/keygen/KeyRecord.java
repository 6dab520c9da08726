package darknode.mpc.keygen;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.KeyRing;
import darknode.mpc.Scheme;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Stage;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The certified steps of a key session that share keys: the new keys', the inherited keys', or both. It is public; with
 * its epoch key, any member gets its shares from it.
 *
 * @param inheritedSchnorrKeys how many of the inherited keys, counted from the end, are Schnorr keys. No certificate
 *     covers this: a member checks it against the succession, or against the registry's sharing hash.
 */
public record KeyRecord(Roster roster, List<Part> parts, int inheritedSchnorrKeys) implements Message {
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

        private int inheritedKeys() {
            return (int) step.operations().stream()
                    .filter(Operation.Reshare.class::isInstance)
                    .count();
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
        if (inheritedSchnorrKeys != 0 && inheritedSchnorrKeys >= parts.getLast().inheritedKeys()) {
            throw new IllegalArgumentException("a key record inherits an ECDSA key before any Schnorr key");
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
        Roster roster = Roster.read(in);
        List<Part> parts = in.list(MAX_PARTS, Part::read);
        return new KeyRecord(roster, parts, in.hasMore() ? 1 + in.number(KeyRing.MAX_KEYS) : 0);
    }

    @Override
    public void write(Encoder out) {
        out.value(roster, Roster::write).list(parts, Part::write);
        // Nothing ever follows a record, so the count can be left out. Stored records without a Schnorr key lack it.
        if (inheritedSchnorrKeys > 0) {
            out.number(inheritedSchnorrKeys - 1);
        }
    }

    /** The scheme of each key, in the order of the parts. Of new keys, the first is the one for ECDSA. */
    List<Scheme> schemes() {
        List<Scheme> schemes = new ArrayList<>();
        for (Part part : parts) {
            int ecdsa = part.inheritedKeys() == 0 ? 1 : part.inheritedKeys() - inheritedSchnorrKeys;
            IntStream.range(0, part.step().operations().size())
                    .forEach(key -> schemes.add(key < ecdsa ? Scheme.ECDSA : Scheme.SCHNORR));
        }
        return schemes;
    }

    int coordinator() {
        return roster.order().handle().coordinator();
    }

    /** A certificate vouches for the roster and for its step's inputs, which honest members checked. */
    boolean isCertified(KeyTerms terms) {
        return parts.stream().allMatch(part -> part.isCertified(terms, roster));
    }
}
