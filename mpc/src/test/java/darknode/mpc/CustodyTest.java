package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Step;
import darknode.mpc.keygen.KeyRecord;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Order;
import darknode.mpc.session.Roster;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CustodyTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCoordinatorThatLeavesAMemberOutAndFallsSilentDoesNotCostItsShare(boolean victimKnowsTheChoice) {
        Successors successors = Successors.of(4, 0, 4);
        successors.stop(successors.dealer(3));
        successors.stop(successors.dealer(4));
        // The ranking is the same in a run with the same members.
        int coordinator = Successors.of(4, 0, 4).awaitCoordinator();
        int victim = coordinator % 4 + 1;
        int cheat = successors.dealer(1);
        successors.rewriteOffers(Map.of(cheat, successors.forged(Forgery.badShareFor(victim))));
        successors.stop(victim);
        Bytes32 sharing = successors.finish().commonSharing().orElseThrow();
        assertThat(successors.record(coordinator).roster().order().handle().coordinator())
                .isEqualTo(coordinator);
        List.of(coordinator, cheat, successors.dealer(2)).forEach(successors::stop);

        // One of the two helpers has seen the registry's choice, and the other has not.
        successors.adopt(successors.honest().getFirst(), sharing);
        if (victimKnowsTheChoice) {
            successors.adopt(victim, sharing);
        } else {
            successors.restart(victim);
        }
        successors.runUntil(() -> successors.sharings(victim).contains(sharing));

        assertThat(successors.convictions()).containsExactly(cheat + " dealt a bad share");
        successors.signUnderEveryKey();
    }

    @Test
    void aVictimIsHelpedThoughTheOthersHoldAnotherRecordOfTheSameSharing() {
        Successors successors = Successors.of(4, 0, 4);
        successors.stop(4);
        Bytes32 sharing = successors.finish().commonSharing().orElseThrow();
        successors.honest().forEach(member -> successors.adopt(member, sharing));
        KeyRecord record = successors.record(1);
        Step step = record.parts().getFirst().step();
        List<Dealing> dealings = new ArrayList<>(record.parts().getFirst().dealings());
        dealings.set(0, successors.forge(step, dealings.getFirst(), Forgery.badShareFor(4)));
        Bytes32 choice = step.choice(
                record.roster().id(), dealings.stream().map(Dealing::id).toList());
        Certificate certificate = new Certificate(Stream.of(1, 2, 3)
                .map(member -> successors.members.vote(member, choice))
                .toList());

        successors.adopt(4, sharing);
        successors.post(successors.gossip(
                1, 4, new KeyRecord(record.roster(), List.of(new KeyRecord.Part(step, dealings, certificate)), 1)));
        successors.runUntil(() -> successors.sharings(4).contains(sharing));

        assertThat(successors.record(4).parts().getFirst().dealings()).isEqualTo(dealings);
    }

    @Test
    void aMemberWithAnEmptyDiskFetchesEveryKeyAndThenAllAreSilent() {
        Successors successors = Successors.rotating(Founders.finished(4), 1);
        successors.stop(4);
        Bytes32 sharing = successors.finish().commonSharing().orElseThrow();

        successors.numbers().forEach(member -> successors.adopt(member, sharing));
        successors.runUntil(() -> successors.sharings(4).contains(sharing));
        int letters = successors.letters().size();
        successors.runFor(Duration.ofMinutes(1));

        assertThat(successors.letters()).hasSize(letters);
        assertThat(successors.ring(4).publicKeys())
                .hasSize(4)
                .isEqualTo(successors.ring(1).publicKeys());
    }

    @Test
    void itDeletesWhatRivalSuccessionsStoredAndLeavesOtherEpochsAlone() {
        Successors picked = Successors.rotated();
        Successors refresh = Successors.of(4, 4, 0).finish();
        Successors otherCommittee = Successors.of(4, 4, 1).finish();
        Map<Bytes, Bytes> rivals = new HashMap<>(refresh.disk(1));
        rivals.putAll(otherCommittee.disk(1));
        Map<Bytes, Bytes> disk = new HashMap<>(rivals);
        disk.putAll(picked.disk(1));
        disk.putAll(Founders.finished(4).disk(1));

        List<Effect> resumed = refresh.machine(1, disk).tick(Instant.EPOCH);
        List<Effect> kept =
                picked.custody(1, picked.ring(1).sharingHash(), disk).tick(Instant.EPOCH);

        assertThat(reported(resumed)).containsExactly(refresh.ring(1).encode());
        assertThat(resumed).noneMatch(Effect.Store.class::isInstance);
        assertThat(reported(kept)).containsExactly(picked.ring(1).encode());
        assertThat(kept)
                .filteredOn(Effect.Store.class::isInstance)
                .hasSize(2)
                .containsAll(rivals.keySet().stream()
                        .map(name -> new Effect.Store(name, Bytes.EMPTY))
                        .toList());
    }

    @Test
    void replay_aRecordCountsOnlyWholeAndUnderItsOwnRoster() {
        Successors rotated = Successors.rotated();
        KeyRecord record = rotated.record(1);
        Order order = record.roster().order();
        Handle another =
                new Handle(order.handle().coordinator() % 4 + 1, order.handle().nonce());
        Successors refresh = Successors.of(4, 4, 0).finish();
        KeyRecord refreshed = refresh.record(1);
        Roster blamed = new Roster(
                new Order(refreshed.roster().order().domain(), another, 0),
                refreshed.roster().tickets());
        Resharing resharing = rotated.machine(2, Map.of());
        Custody custody = rotated.custody(2, rotated.ring(1).sharingHash(), Map.of());
        PublicKey peer = rotated.key(1);

        for (KeyRecord wrong : List.of(
                refreshed,
                new KeyRecord(record.roster(), record.parts().reversed(), 0),
                new KeyRecord(record.roster(), record.parts().subList(0, 1), 0),
                new KeyRecord(record.roster(), record.parts().subList(1, 2), 1))) {
            Bytes message = rotated.gossip(1, 2, wrong).bytes();
            assertThat(resharing.receive(peer, message, Instant.EPOCH)).isEmpty();
            assertThat(custody.receive(peer, message, Instant.EPOCH)).isEmpty();
        }
        Bytes misattributed = refresh.gossip(1, 2, new KeyRecord(blamed, refreshed.parts(), 1))
                .bytes();
        assertThat(refresh.machine(2, Map.of()).receive(peer, misattributed, Instant.EPOCH))
                .isEmpty();
        Bytes whole = rotated.gossip(1, 2, record).bytes();
        assertThat(reported(resharing.receive(peer, whole, Instant.EPOCH))).hasSize(1);
        assertThat(reported(custody.receive(peer, whole, Instant.EPOCH))).hasSize(1);
    }

    private static List<Bytes> reported(List<Effect> effects) {
        return effects.stream()
                .filter(Effect.KeyReady.class::isInstance)
                .map(effect -> ((Effect.KeyReady) effect).ring().encode())
                .toList();
    }
}
