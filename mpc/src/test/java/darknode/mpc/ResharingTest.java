package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.keygen.Gossip;
import darknode.mpc.keygen.Handover;
import darknode.mpc.keygen.KeyRecord;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Lagrange;
import darknode.mpc.sharing.Share;
import darknode.mpc.wire.Frame;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResharingTest {
    @ParameterizedTest
    @CsvSource({"4, 4, 3", "7, 0, 4", "4, 4, 0", "7, 5, 0", "5, 2, 3"})
    void theKeyPassesToTheNextCommitteeWhichSignsWithIt(int size, int staying, int joining) {
        Successors successors = Successors.of(size, staying, joining).finish();
        successors.runFor(Duration.ofSeconds(30));
        KeyRing ring = successors.ring(1);

        assertThat(ring.publicKeys()).isEqualTo(successors.succession.allKeys());
        assertThat(ring.sharingHash()).isNotEqualTo(successors.succession.sharingHash());
        assertThat(ring.shares().getFirst().commitment().threshold())
                .isEqualTo(successors.members.committee().faults() + 1);
        assertThat(successors.record(1).parts().getFirst().dealings())
                .hasSize(successors.outgoing.committee().faults() + 1);
        assertThat(successors.honest())
                .allSatisfy(member -> assertThat(successors.sharings(member)).hasSize(1));
        assertThat(successors.convictions()).isEmpty();
        successors.signUnderEveryKey();
    }

    @Test
    void rotationsPutNewKeysInFrontAndAllKeysPassToStrangers() {
        Successors once = Successors.rotated();
        Successors twice = Successors.rotating(once, 2).finish();
        Successors strangers = new Successors(twice, twice.members.inNextEpoch(0, 5), false, 3).finish();

        assertThat(twice.ring(1).publicKeys()).doesNotHaveDuplicates().hasSize(6);
        for (Scheme scheme : Scheme.values()) {
            assertThat(once.ring(1).publicKeys(scheme))
                    .hasSize(2)
                    .endsWith(Founders.finished(4).ring(1).publicKeys(scheme).getFirst());
            assertThat(twice.ring(1).publicKeys(scheme).subList(1, 3))
                    .isEqualTo(once.ring(1).publicKeys(scheme));
            assertThat(strangers.ring(1).publicKeys(scheme))
                    .isEqualTo(twice.ring(1).publicKeys(scheme));
        }
        assertThat(once.record(1).parts().getFirst().step().operations())
                .hasExactlyElementsOfTypes(Operation.Unmask.class, Operation.Unmask.class);
        once.signUnderEveryKey();
        strangers.signUnderEveryKey();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMemberThatLostItsShareGetsANewOne(boolean newKey) {
        Founders founders = Founders.finished(4);
        Successors successors = new Successors(founders, founders.members.inNextEpoch(), newKey, 1);
        successors.held.remove(successors.key(2));
        successors.restart(2);

        successors.finish().stop(1);

        assertThat(successors.offers(2)).isEmpty();
        successors.signUnderEveryKey();
    }

    @Test
    void recoveryNeedsExactlyFPlusOneOutgoingMembersAndAnIncomingQuorum() {
        Successors successors = Successors.of(7, 0, 4);
        List.of(1, 2, 3, 5, 6).forEach(member -> successors.stop(successors.dealer(member)));
        successors.stop(4);

        successors.runFor(Duration.ofMinutes(1));
        assertThat(successors.said(Setup.Open.class)).isEmpty();

        successors.restart(successors.dealer(2));
        assertThat(successors.finish().ring(1).publicKeys()).isEqualTo(successors.succession.allKeys());
        successors.signUnderEveryKey();
    }

    @Test
    void wrongReshare_isLeftOutAndTheOutgoingDealerNamed() {
        Successors successors = Successors.of(4, 0, 4);
        int cheat = successors.dealer(1);
        successors.rewriteOffers(Map.of(cheat, successors.forged(Forgery.secretPlusOne())));

        successors.finish();

        assertThat(successors.convictions()).containsExactly(cheat + " signed an invalid dealing");
        assertThat(successors.ring(1).publicKeys()).isEqualTo(successors.succession.allKeys());
        Bytes evidence =
                successors.effects(1, Effect.Convicted.class).getFirst().evidence();
        assertThat(Evidence.verify(successors.outgoing.context(), evidence)).isEmpty();
    }

    @Test
    void wrongReshare_newcomersBelieveNoCommitmentsButThoseOfTheSharingHash() {
        Successors successors = Successors.of(4, 0, 4);
        Point groupKey = Point.of(successors.succession.keys().getFirst());
        // These commitments have the right key, and give the cheat a share that it knows: 1.
        Commitment invented = new Commitment(List.of(groupKey, Point.G.minus(groupKey)));
        KeyShare schnorr = Founders.finished(4).ring(1).shares().getLast();
        List<Commitment> claimed = List.of(invented, schnorr.commitment());
        Step step = successors.handover.step(claimed);
        List<Task> tasks = List.of(
                new Task(step.operations().getFirst(), List.of(Share.open(Scalar.ONE))),
                Task.reshare(schnorr.sharing()));
        Dealing dealing = new Dealer(step, successors.outgoing.identity(1), tasks, successors.random).deal();
        assertThat(dealing.check(step)).isPresent();
        successors.rewriteOffers(Map.of(successors.dealer(1), _ -> new Handover.Offer(claimed, dealing)));

        successors.finish();

        assertThat(successors.record(1).parts().getFirst().dealings()).doesNotContain(dealing);
        successors.signUnderEveryKey();
    }

    @Test
    void badCiphertext_theNewcomerGetsItsSharesAndTheOutgoingDealerIsNamed() {
        Successors before = Successors.rotated();
        Successors successors = new Successors(before, before.members.inNextEpoch(0, 4), false, 1);
        int cheat = successors.dealer(1);
        successors.stop(successors.dealer(3));
        successors.stop(successors.dealer(4));
        successors.rewriteOffers(Map.of(cheat, successors.forged(Forgery.badShareFor(2))));

        successors.finish().stop(1);

        assertThat(successors.convictions()).containsExactly(cheat + " dealt a bad share");
        successors.signUnderEveryKey();
    }

    @Test
    void liveness_fFaultyMembersOnEachSideCannotStallIt() {
        Successors successors = Successors.of(7, 0, 7);
        AtomicInteger victim = new AtomicInteger();
        successors.rewriteOffers(Map.of(
                successors.dealer(1),
                successors.forged(Forgery.overwrite(0, "ff")),
                successors.dealer(2),
                offer -> successors
                        .forged(Forgery.badShareFor(1 + victim.addAndGet(3) % 7))
                        .apply(offer)));
        successors.corrupt(successors.awaitCoordinator(), Cheats.onlyJoins());
        successors.corrupt(successors.honest().getFirst(), Cheats.onlyJoins());

        successors.finish();

        assertThat(successors.convictions())
                .contains(successors.dealer(1) + " signed an invalid dealing")
                .allMatch(found ->
                        found.startsWith(successors.dealer(1) + " ") || found.startsWith(successors.dealer(2) + " "));
        successors.signUnderEveryKey();
    }

    @Test
    void liveness_aRotationOutlivesACoordinatorThatTellsOneMemberTheChoiceAndDies() {
        Successors successors = Successors.rotating(Founders.finished(4), 1);
        int coordinator = successors.awaitCoordinator();
        int told = coordinator % 4 + 1;
        successors.corrupt(coordinator, said -> {
            if (said.topic() < 2 || !(said.message() instanceof Setup.Decide)) {
                return List.of(said.message());
            }
            successors.stop(coordinator);
            return said.to() == told ? List.of(said.message()) : List.of();
        });

        successors.finish();

        assertThat(successors.said(Setup.Decide.class))
                .filteredOn(said -> said.topic() == 2)
                .hasSize(1);
        successors.signUnderEveryKey();
    }

    @ParameterizedTest
    @CsvSource({"2, 3, false", "4, 0, true"})
    void liveness_itFinishesOverUnreliableLinksWithOneMemberDown(int staying, int joining, boolean newKey) {
        Founders founders = Founders.finished(4);
        for (long seed = 0; seed < 8; seed++) {
            Successors successors =
                    new Successors(founders, founders.members.inNextEpoch(staying, joining), newKey, seed);
            successors.makeUnreliable();
            successors.stop(1 + successors.random.nextInt(successors.numbers().size()));

            assertThat(successors.finish().convictions()).as("seed %d", seed).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2, false", "4, 0, true"})
    void liveness_oneOrAllCanRestartAtAnyPointAndNobodyDealsTwice(int staying, int joining, boolean newKey) {
        Founders founders = Founders.finished(4);
        Members incoming = founders.members.inNextEpoch(staying, joining);
        int letters =
                new Successors(founders, incoming, newKey, 1).finish().letters().size();
        for (int point = 1; point < letters; point += 5) {
            Successors successors = new Successors(founders, incoming, newKey, 1);
            while (successors.letters().size() < point) {
                if (!successors.deliverOne()) {
                    successors.tickAll();
                }
            }
            List<Integer> all = successors.numbers();
            (point % 2 == 0 ? all : List.of(all.get(point / 10 % all.size()))).forEach(successors::restart);

            assertThat(successors.finish().convictions())
                    .as("after letter %d", point)
                    .isEmpty();
            assertThat(all)
                    .allSatisfy(member -> assertThat(successors.offers(member)).hasSizeLessThan(2));
        }
    }

    @Test
    void aCoordinatorThatKeepsMakingSharingsGetsOnlyTwoStored() {
        Successors successors = Successors.rotating(Founders.finished(4), 1);
        int rogue = successors.awaitCoordinator();
        successors.corrupt(rogue, said -> List.of(said.message()));
        // It hears of no finished sharing and forgets its own, so it always wants another.
        Frame gossip = successors.members.terms().archiveFrame();
        successors.setLinks(letter -> letter.to() == rogue
                        && gossip.open(letter.bytes(), Gossip.CODEC::read).orElse(null) instanceof KeyRecord
                ? List.of()
                : List.of(letter));

        for (int round = 0; round < 5; round++) {
            successors.runFor(Duration.ofSeconds(10));
            successors.restart(rogue, Map.of());
        }

        assertThat(successors.said(Setup.Open.class).stream()
                        .filter(said -> said.from() == rogue)
                        .map(Network.Said::handle)
                        .distinct())
                .hasSize(5);
        for (int member : successors.honest()) {
            assertThat(successors.disk(member).values())
                    .filteredOn(value -> Decoder.decode(value, 1, KeyRecord::read)
                                    .roster()
                                    .order()
                                    .handle()
                                    .coordinator()
                            == rogue)
                    .hasSize(2);
            assertThat(successors.offers(member)).hasSize(1);
        }
    }

    @Test
    void aFloodOfSessionsOrOfAskingDrawsOneAnswer() {
        Successors successors = Successors.of(4, 4, 0);
        successors.tickAll();
        successors.settle();
        successors.restart(2);
        int before = successors.letters().size();

        for (int i = 0; i < 50; i++) {
            successors.say(new Network.Said(1, 2, new Handle(1, Scalar.of(i).toBytes32()), 0, new Setup.Open(0)));
            successors.post(new Network.Letter(1, 2, successors.handover.encode(new Handover.Ask())));
        }
        successors.settle();

        assertThat(successors.said(Setup.Join.class)).hasSize(1);
        assertThat(successors.letters()).hasSize(before + 100 + 2);
    }

    @Test
    void aDealerAnswersOnlyIncomingMembersThatAskForExactlyItsSuccession() {
        Successors successors = Successors.of(4, 0, 4);
        Succession agreed = successors.succession;
        Succession otherEpochKeys = new Succession(
                agreed.outgoing(),
                agreed.keys(),
                agreed.schnorrKeys(),
                agreed.sharingHash(),
                agreed.incoming(),
                agreed.epochKeys().reversed(),
                false);
        Resharing dealer = successors.machine(successors.dealer(1), Map.of());
        Bytes ask = successors.handover.encode(new Handover.Ask());

        assertThat(dealer.tick(Instant.EPOCH)).isEmpty();
        assertThat(dealer.receive(successors.key(successors.dealer(2)), ask, Instant.EPOCH))
                .isEmpty();
        assertThat(dealer.receive(
                        successors.key(1), new Handover(otherEpochKeys).encode(new Handover.Ask()), Instant.EPOCH))
                .isEmpty();
        assertThat(dealer.receive(successors.key(1), ask, Instant.EPOCH)).hasExactlyElementsOfTypes(Effect.Send.class);
    }

    @Test
    void aDealersPolynomialsForTwoSuccessionsShareOnlyTheConstant() {
        List<List<Point>> polynomials = Stream.of(
                        Successors.rotated(), Successors.of(4, 4, 0).finish())
                .map(successors -> {
                    Handover.Offer offer = successors.offers(1).getFirst();
                    Contents contents = offer.dealing()
                            .check(successors.handover.step(offer.commitments()))
                            .orElseThrow();
                    return contents.items().getFirst().commitment().coefficients();
                })
                .toList();

        assertThat(polynomials.getFirst().getFirst())
                .isEqualTo(polynomials.getLast().getFirst());
        assertThat(polynomials.getFirst().getLast())
                .isNotEqualTo(polynomials.getLast().getLast());
    }

    @Test
    void staleShares_ofTwoEpochsDoNotCombine() {
        Founders before = Founders.finished(4);
        Successors after = Successors.of(4, 4, 0).finish();
        Point groupKey = Point.of(before.share(1).publicKey());

        assertThat(keyImage(before.share(1), before.share(2))).isEqualTo(groupKey);
        assertThat(keyImage(after.share(1), after.share(2))).isEqualTo(groupKey);
        assertThat(keyImage(before.share(1), after.share(2))).isNotEqualTo(groupKey);
        assertThatThrownBy(() -> new Signers(after.members, Map.of(1, before.share(1)), 1))
                .hasMessageContaining("another member, network or epoch");
    }

    @Test
    void staleShares_anOldEpochKeyOpensNoNewDealing() {
        Successors successors = Successors.rotated();

        for (KeyRecord.Part part : successors.record(1).parts()) {
            assertThat(part.dealings()).hasSize(2).allSatisfy(dealing -> {
                assertThat(open(part.step(), dealing, successors.members.epochKey(1)))
                        .isPresent();
                assertThat(open(part.step(), dealing, successors.outgoing.epochKey(1)))
                        .isEmpty();
            });
        }
    }

    @Test
    void replay_signersOfTwoKeysOfOneRingIgnoreEachOther() {
        Successors rotated = Successors.rotated();
        Signers current = new Signers(rotated.members, Map.of(1, rotated.share(1), 2, rotated.share(2)), 1);
        Signers retired =
                new Signers(rotated.members, Map.of(2, rotated.ring(2).shares().getLast()), 1);
        current.request(1, Payments.to("alice"));
        Bytes opening = current.letters().getFirst().bytes();

        assertThat(retired.receive(2, rotated.key(1), opening)).isEmpty();
        assertThat(current.receive(2, rotated.key(1), opening)).isNotEmpty();
    }

    /** The public key of what two members' shares would interpolate to, worked out on points so that no secret forms. */
    private static Point keyImage(KeyShare first, KeyShare second) {
        List<Scalar> weights = Lagrange.weights(List.of(first.index(), second.index()), 0);
        return first.sharing()
                .share()
                .commit()
                .timesPublic(weights.getFirst())
                .plus(second.sharing().share().commit().timesPublic(weights.getLast()));
    }

    private static Optional<List<Share>> open(Step step, Dealing dealing, PrivateKey key) {
        Contents contents = dealing.check(step).orElseThrow();
        return contents.decrypt(
                step,
                dealing.dealer(),
                step.recipients().getFirst(),
                contents.ephemeral().key().timesSecret(key.scalar()));
    }
}
