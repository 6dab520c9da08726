package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Combination;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Lagrange;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.signing.BadShare;
import darknode.mpc.signing.Disclosure;
import darknode.mpc.signing.EcdsaPresignature;
import darknode.mpc.signing.PendingSignature;
import darknode.mpc.signing.Reveal;
import darknode.mpc.signing.SchnorrPresignature;
import darknode.mpc.signing.Signing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shares of seeds and of signatures that do not match their commitments. */
class BadShareTest {
    private static final Bytes ALICE = Payments.to("alice");
    private static final String NAMED = "2 revealed a bad share";

    @ParameterizedTest
    @CsvSource({"0, 1, 0", "0, 0, 1", "1, 1, 0", "1, 0, 1"})
    void badShare_theCheckNamesTheSenderForEachOfTheFourScalars(int position, int valueError, int maskError) {
        Table table = new Table(Members.of(4), new Operation.Random(true), new Operation.Random(true));
        List<DealingId> chosen = table.dealHonestly();
        Disclosure own = disclosure(table, chosen, 1);
        Disclosure undisturbed = disclosure(table, chosen, 4);
        Reveal good = disclosure(table, chosen, 3).reveal();
        undisturbed.add(3, good);
        Share error = new Share(Scalar.of(valueError), Scalar.of(maskError));

        own.add(
                2,
                spoil(table.members, own.subject(), disclosure(table, chosen, 2).reveal(), position, error));
        own.check();
        assertThat(own.values()).isEmpty();
        own.add(3, good);
        own.check();

        assertThat(table.verdicts()).containsExactly(NAMED);
        assertThat(own.values()).isPresent().isEqualTo(undisturbed.values());
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0", "0, 0, 1", "1, 1, 0", "1, 0, 1"})
    void badShare_signingCompletesAndASenderThatSpoiledTheSignatureIsNamed(
            int position, int valueError, int maskError) {
        Signers signers = new Signers(4);
        Share error = new Share(Scalar.of(valueError), Scalar.of(maskError));
        signers.corrupt(
                2,
                said -> said.message() instanceof Signing.SignatureShares(Reveal reveal)
                        ? List.of(new Signing.SignatureShares(
                                spoil(signers.members, signatureSubject(signers, said), reveal, position, error)))
                        : List.of(said.message()));

        signers.sign(ALICE);

        // A wrong mask does not enter the signature, so nobody has cause to check it.
        assertThat(signers.convictions()).isEqualTo(valueError == 0 ? Set.of() : Set.of(NAMED));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void badShare_ofASeedIsAlwaysCaught(int valueError) {
        Signers signers = new Signers(4);
        Share error = new Share(Scalar.of(valueError), Scalar.of(1 - valueError));
        signers.corrupt(
                2,
                said -> said.message() instanceof Signing.SeedShare(Certificate certificate, Reveal reveal)
                        ? List.of(new Signing.SeedShare(
                                certificate, spoil(signers.members, seedSubject(signers, said), reveal, 0, error)))
                        : List.of(said.message()));

        signers.sign(ALICE);

        assertThat(signers.convictions()).containsExactly(NAMED);
    }

    @Test
    void anHonestShareIsEvidenceOfNothing() {
        Table table = Table.random();
        List<DealingId> chosen = table.dealHonestly();
        Disclosure honest = disclosure(table, chosen, 2);
        Combination commitment = table.receiver(2).commitments(chosen).getFirst();
        Combination other = Combination.of(new Commitment(List.of(Point.G)));
        Reveal.Subject framed = new Reveal.Subject(honest.subject().context(), Bytes32.ZERO, List.of(other.hash()));

        table.accusations.addAll(List.of(
                new BadShare(2, honest.subject(), honest.reveal(), 0, commitment),
                new BadShare(3, honest.subject(), honest.reveal(), 0, commitment),
                new BadShare(0, honest.subject(), honest.reveal(), 0, commitment),
                new BadShare(2, honest.subject(), honest.reveal(), 1, commitment),
                new BadShare(2, honest.subject(), honest.reveal(), 0, other),
                new BadShare(2, framed, honest.reveal(), 0, other)));

        assertThat(table.verdicts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void badShare_ofASchnorrSignatureNamesItsSenderAndStallsNothing(int position) {
        Signers signers = Signers.schnorr(4);
        Bytes sweep = Payments.to("vault", 3);
        signers.corrupt(
                2,
                said -> said.message() instanceof Signing.SignatureShares(Reveal reveal)
                        ? List.of(new Signing.SignatureShares(spoil(
                                signers.members,
                                schnorrSubject(signers, said, sweep),
                                reveal,
                                position,
                                Share.open(Scalar.ONE))))
                        : List.of(said.message()));

        signers.sign(sweep);

        assertThat(signers.convictions()).containsExactly(NAMED);
        assertThat(signers.said(Signing.Bind.class))
                .extracting(Network.Said::message)
                .containsOnly(new Signing.Bind(Payments.binding(Scheme.SCHNORR, 0, 0, sweep)));
    }

    private static Reveal.Subject schnorrSubject(Signers signers, Network.Said said, Bytes intent) {
        List<Commitment> nonces = signers.firstCommitments(said.handle());
        Sharing key = sharing(Founders.finished(4).ring(1).shares().getLast().commitment());
        List<Target> targets = Payments.targets(Scheme.SCHNORR, intent);
        Bytes32 statement = Payments.binding(Scheme.SCHNORR, 0, 0, intent)
                .statement(signers.roster(said.handle()).id());
        return new Reveal.Subject(
                signers.members.context().hash(),
                statement,
                IntStream.range(0, targets.size())
                        .mapToObj(at -> new SchnorrPresignature(sharing(nonces.get(at)), key)
                                .spend(Point.of(signers.groupKey()), targets.get(at), seed(signers), statement, at))
                        .map(pending -> pending.parts().getFirst().commitment().hash())
                        .toList());
    }

    private static Scalar seed(Signers signers) {
        Map<Integer, List<Share>> shares = new TreeMap<>();
        for (Network.Said said : signers.said(Signing.SeedShare.class)) {
            shares.put(
                    said.from(), ((Signing.SeedShare) said.message()).reveal().shares());
        }
        return Lagrange.interpolate(shares, 0).getFirst().value();
    }

    private static Disclosure disclosure(Table table, List<DealingId> chosen, int member) {
        return new Disclosure(
                table.members.self(member),
                Bytes32.ZERO,
                table.receiver(member).transcript(chosen).orElseThrow(),
                table.accusations::add);
    }

    private static Reveal spoil(Members members, Reveal.Subject subject, Reveal reveal, int position, Share error) {
        List<Share> shares = new ArrayList<>(reveal.shares());
        shares.set(position, shares.get(position).plus(error));
        return Reveal.sign(members.self(2), subject, shares);
    }

    private static Reveal.Subject seedSubject(Signers signers, Network.Said said) {
        return subject(
                signers, said, sharing(signers.firstCommitments(said.handle()).getLast()));
    }

    /** What a member signs its signature shares under, worked out from the public messages of a batch of one. */
    private static Reveal.Subject signatureSubject(Signers signers, Network.Said said) {
        List<Commitment> first = signers.firstCommitments(said.handle());
        List<Sharing> products = products(signers, said.handle());

        PendingSignature pending = new EcdsaPresignature(
                        first.getFirst().constant(), sharing(first.get(1)), products.get(0), products.get(1))
                .spend(
                        Point.of(Founders.finished(4).share(1).publicKey()),
                        Payments.targets(ALICE).getFirst(),
                        seed(signers),
                        statement(signers, said),
                        0);
        return subject(signers, said, pending.parts().toArray(Sharing[]::new));
    }

    private static List<Sharing> products(Signers signers, Handle handle) {
        Step step = signers.step(handle, 1);
        List<Scalar> weights = Lagrange.weights(signers.chosenDealers(handle, 1), 0);
        List<Contents> dealings = signers.messages(Setup.Dealt.class, handle, 1).stream()
                .map(dealt -> dealt.dealing().check(step).orElseThrow())
                .toList();
        return Stream.of(0, 1)
                .map(item -> IntStream.range(0, weights.size())
                        .mapToObj(
                                at -> sharing(dealings.get(at).items().get(item).commitment())
                                        .times(weights.get(at)))
                        .reduce(Sharing::plus)
                        .orElseThrow())
                .toList();
    }

    private static Reveal.Subject subject(Signers signers, Network.Said said, Sharing... sharings) {
        List<Bytes32> commitments =
                Stream.of(sharings).map(sharing -> sharing.commitment().hash()).toList();
        return new Reveal.Subject(signers.members.context().hash(), statement(signers, said), commitments);
    }

    private static Bytes32 statement(Signers signers, Network.Said said) {
        return Payments.binding(0, 0, ALICE)
                .statement(signers.roster(said.handle()).id());
    }

    private static Sharing sharing(Commitment commitment) {
        return new Sharing(Combination.of(commitment), Share.ZERO);
    }
}
