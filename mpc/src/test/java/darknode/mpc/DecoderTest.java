package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Fuzz;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Misdeal;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Product;
import darknode.mpc.keygen.Gossip;
import darknode.mpc.keygen.Handover;
import darknode.mpc.keygen.KeyRecord;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Combination;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import darknode.mpc.signing.BadShare;
import darknode.mpc.signing.Reveal;
import darknode.mpc.signing.Signing;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every message and stored record comes back from its encoding, and damage gives a value or a clear error. */
class DecoderTest {
    private static final Founders FOUNDERS = Founders.finished(4);
    private static final Context CONTEXT = FOUNDERS.members.context();
    private static final Bytes32 HASH = Hashes.sha256();

    static List<Message> sessionMessages() {
        Signers signers = new Signers(4);
        signers.sign(Payments.to("alice"));
        Table table = disputed();
        Map<Class<?>, Message> byKind = new LinkedHashMap<>();
        Stream.concat(
                        signers.said(Message.class).stream().map(Network.Said::message),
                        Stream.of(
                                new Setup.Fetch(table.supports.getFirst()),
                                new Setup.Complain(table.complaints.getFirst()),
                                new Setup.Answer(table.openings.get(1)),
                                new Setup.Resend(),
                                new Setup.Probe(),
                                new Setup.Unknown(),
                                new Signing.Refuse(List.of(new Signing.Refusal(1, "größer als erlaubt")))))
                .forEach(message -> byKind.put(message.getClass(), message));
        assertThat(byKind)
                .containsKeys(Setup.class.getPermittedSubclasses())
                .containsKeys(Signing.class.getPermittedSubclasses());
        return List.copyOf(byKind.values());
    }

    static List<Message> gossip() {
        Table table = disputed();
        List<Message> messages = List.of(
                new Gossip.Holding(List.of(HASH, Bytes32.ZERO)),
                new Gossip.Adopted(HASH),
                new Gossip.Want(HASH),
                new Gossip.Complain(HASH, table.complaints.getFirst()),
                new Gossip.Answer(HASH, table.openings.get(1)),
                Decoder.decode(FOUNDERS.disk(1).values().iterator().next(), 1, KeyRecord::read));
        assertThat(messages).<Class<?>>extracting(Message::getClass).contains(Gossip.class.getPermittedSubclasses());
        return messages;
    }

    static List<Accusation> accusations() {
        Table table = disputed();
        Combination commitment = Combination.of(new Commitment(List.of(Point.G, Share.H)));
        Reveal.Subject subject = new Reveal.Subject(CONTEXT.hash(), HASH, List.of(commitment.hash()));
        return List.of(
                new Misdeal.Invalid(table.step, Dealing.sign(table.step, HASH.bytes(), table.members.identity(2))),
                new Misdeal.Twice(
                        table.step, table.dealer(2).deal(), table.dealer(2).deal()),
                new Misdeal.Disputed(table.step, table.complaints.getFirst()),
                new BadShare(
                        2, subject, Reveal.sign(table.members.self(2), subject, List.of(Share.ZERO)), 0, commitment));
    }

    static List<Operation> operations() {
        Commitment commitment = new Commitment(List.of(Point.G, Point.INFINITY));
        return List.of(
                new Operation.Random(false),
                new Operation.Unmask(commitment),
                new Operation.Reshare(commitment),
                new Product(commitment, commitment));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void sessionMessages(Message message) {
        Frame frame = new Frame(HASH);
        Fuzz.codec(
                new Envelope(new Handle(1, HASH), 2, message),
                envelope -> envelope.encode(frame, Signing.CODEC),
                bytes -> frame.open(bytes, in -> Envelope.read(Signing.CODEC, in))
                        .orElseThrow(() -> new DecodeException("ignored")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void gossip(Message message) {
        Fuzz.record(message, Gossip.CODEC::write, Gossip.CODEC::read);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("operations")
    void operationsAndTheirDealings(Operation operation) {
        Table table = new Table(FOUNDERS.members, operation);
        Dealer dealer = table.dealer(1, Share.open(Scalar.ONE), Share.open(Scalar.ONE));

        Fuzz.record(operation, Operation.codec()::write, Operation.codec()::read);
        Fuzz.codec(
                dealer.seal(dealer.polynomials()),
                contents -> contents.encode(table.step),
                bytes -> Decoder.decode(bytes, in -> Contents.read(table.step, in)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("accusations")
    void damagedEvidenceNeverNamesAnotherMember(Accusation accusation) {
        Fuzz.decoder(Evidence.encode(accusation), bytes -> {
            Effect.Convicted convicted =
                    Evidence.verify(CONTEXT, bytes).orElseThrow(() -> new DecodeException("proves nothing"));
            assertThat(convicted.member()).isEqualTo(CONTEXT.committee().member(2));
            return convicted;
        });
    }

    @Test
    void keyShare() {
        for (KeyShare share : FOUNDERS.ring(1).shares()) {
            Bytes encoded = share.encode();

            assertThat(KeyShare.decode(encoded).encode()).isEqualTo(encoded);
            assertThat(KeyShare.decode(encoded).scheme()).isEqualTo(share.scheme());
            Fuzz.decoder(encoded, KeyShare::decode);
        }
    }

    @Test
    void keyRing() {
        Bytes encoded = Successors.rotated().ring(1).encode();

        assertThat(KeyRing.decode(encoded).encode()).isEqualTo(encoded);
        Fuzz.decoder(encoded, KeyRing::decode);
    }

    @Test
    void handoverMessagesAndTheRecordOfARotation() {
        Successors rotated = Successors.rotated();

        Fuzz.record(new Handover.Ask(), Handover.CODEC::write, Handover.CODEC::read);
        Fuzz.record(rotated.offers(1).getFirst(), Handover.CODEC::write, Handover.CODEC::read);
        Fuzz.record(rotated.record(1), KeyRecord::write, KeyRecord::read);
    }

    @Test
    void storedSharing() {
        Bytes32 sharing = FOUNDERS.share(1).sharingHash();

        assertThat(FOUNDERS.disk(1)).hasSize(1).allSatisfy((name, value) -> {
            Fuzz.decoder(value, damaged -> FOUNDERS.machine(1, Map.of(name, damaged)));
            Fuzz.decoder(value, damaged -> FOUNDERS.custody(1, sharing, Map.of(name, damaged)));
        });
    }

    @Test
    void aDamagedSharingFromAPeerIsNeverStored() {
        Founders founders = new Founders(FOUNDERS.members, 1);
        Bytes valid = founders.members
                .terms()
                .archiveFrame()
                .start()
                .value(gossip().getLast(), Gossip.CODEC::write)
                .toBytes();
        PublicKey peer = CONTEXT.committee().member(2);

        Stream.generate(() -> Fuzz.damage(valid, founders.random))
                .filter(damaged -> !damaged.equals(valid))
                .limit(2000)
                .forEach(damaged ->
                        assertThat(founders.receive(1, peer, damaged)).noneMatch(Effect.Store.class::isInstance));

        assertThat(founders.receive(1, peer, valid))
                .hasExactlyElementsOfTypes(Effect.Store.class, Effect.KeyReady.class);
    }

    /** Member 2 has dealt member 3 a bad share, and the others have answered the complaint. */
    private static Table disputed() {
        Table table = Table.random();
        table.showAll(table.forge(table.dealer(2).deal(), Forgery.badShareFor(3)));
        table.tellAll(3, table.complaints.getFirst());
        return table;
    }
}
