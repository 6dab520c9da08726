package darknode.node.committee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.bridge.schedule.VaultLimits;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.utxo.FeeRate;
import darknode.contracts.RegistryState;
import darknode.node.config.HostPort;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Outbox;
import darknode.node.exchange.Peers;
import darknode.node.exchange.Petition;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Poller;
import darknode.node.runtime.Turns;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The docket of the first of four members. */
class DocketTest implements Peers {
    private static final Bytes32 NETWORK = Bytes32.ZERO;
    private static final long EPOCH = 1;
    private static final InstantSource CLOCK = InstantSource.fixed(Instant.EPOCH);

    private final Random random = new Random(1);
    private final List<PrivateKey> keys =
            Stream.generate(() -> PrivateKey.random(random)).limit(4).toList();
    private final List<PublicKey> members =
            keys.stream().map(PrivateKey::publicKey).toList();
    private final MemoryStore disk = new MemoryStore();
    private final Database database = new Database(disk);
    private final Docket docket = open(database);

    @Test
    void anOperatorApprovesOneMotionForEachSerialEvenAfterARestart() {
        docket.approve(fees(1, 2_000), keys.getFirst());
        database.commit();

        for (Docket each : List.of(docket, open(new Database(disk)))) {
            for (Motion late : List.of(fees(0, 3_000), fees(1, 3_000))) {
                assertThatThrownBy(() -> each.approve(late, keys.getFirst())).hasMessageContaining("out of turn");
            }
            assertThat(each.draft(fees(0, 3_000).subject())).isEqualTo(fees(2, 3_000));
            assertThat(each.draft(fees(0, 2_000).subject())).isEqualTo(fees(1, 2_000));
        }
    }

    @Test
    void aReplacedMotionDoesNotComeBack() {
        docket.heard(members.get(1), List.of(approved(fees(0, 2_000), 2, 3, 4)));
        assertThat(carried()).contains(fees(0, 2_000));

        docket.heard(members.get(2), List.of(approved(fees(1, 3_000), 2, 3, 4)));
        docket.heard(members.get(3), List.of(approved(fees(0, 2_000), 2, 3, 4)));

        assertThat(carried()).contains(fees(1, 3_000));
        assertThatThrownBy(() -> docket.approve(fees(0, 2_000), keys.getFirst()))
                .hasMessageContaining("out of turn");
    }

    @Test
    void oneMemberCannotUseUpTheSerials() {
        Motion last = fees(Integer.MAX_VALUE, 2_000);
        docket.heard(members.get(1), List.of(approved(last, 2)));

        assertThatThrownBy(() -> docket.approve(last, keys.getFirst())).hasMessageContaining("far ahead");
        assertThat(docket.draft(fees(0, 3_000).subject()).serial()).isZero();
    }

    @Test
    void anOperatorCanCatchUpWithOneWhoseSerialsWereDrivenAhead() {
        Motion ahead = fees(1_999, 2_000);
        docket.heard(members.get(1), List.of(approved(ahead, 2, 3)));

        assertThatThrownBy(() -> docket.approve(ahead, keys.getFirst())).hasMessageContaining("try again");
        docket.approve(ahead, keys.getFirst());

        assertThat(carried()).contains(ahead);
    }

    @Test
    void onlyWhatAMemberStillStandsBehindIsKept() {
        for (int serial = 0; serial < 20; serial++) {
            docket.heard(members.get(1), List.of(approved(fees(serial, 2_000), 2)));
        }
        docket.heard(members.get(2), List.of(approved(fees(20, 2_000))));

        assertThat(docket.all()).map(Filing::motion).containsExactly(fees(19, 2_000));
        assertThat(carried()).isEmpty();
    }

    @Override
    public void send(PublicKey to, Channel channel, Bytes message) {
        throw new AssertionError("nobody is connected");
    }

    @Override
    public boolean isConnected(PublicKey peer) {
        return false;
    }

    @Override
    public void setMembers(SequencedMap<PublicKey, Optional<HostPort>> circle) {
        throw new AssertionError("a docket admits nobody");
    }

    private Optional<Motion> carried() {
        return docket.carried(fees(0, 1).subject().topic()).map(Filing::motion);
    }

    private Petition approved(Motion motion, int... seats) {
        Bytes32 id = Motion.id(NETWORK, motion.encode());
        return new Petition(
                motion.encode(),
                IntStream.of(seats)
                        .mapToObj(seat ->
                                new Petition.Approval(seat, keys.get(seat - 1).sign(id)))
                        .toList());
    }

    private Motion fees(long serial, long fee) {
        return new Motion(EPOCH, serial, new Subject.Fees(1, schedule(fee)));
    }

    private Bytes schedule(long fee) {
        return new Schedule(List.of(new Terms(
                        "BTC",
                        "Bitcoin",
                        Amount.of(fee),
                        Amount.of(1),
                        Amount.of(546),
                        Set.of(),
                        new VaultLimits(new FeeRate(1_000), Amount.ZERO, 3),
                        List.of(new HostGateway("Ethereum", Account.ZERO, Height.ZERO)))))
                .encode();
    }

    private Docket open(Database tables) {
        Turns turns = new Turns(Runnable::run, tables::commit);
        Registry registry = new Registry(
                new Charter(NETWORK, 1, Account.ZERO, members, members, schedule(1_000)),
                this::founded,
                new Poller("Reading", new Errands(turns, Runnable::run), CLOCK, Duration.ofSeconds(1)),
                tables,
                CLOCK);
        turns.execute(registry::tick);
        return new Docket(NETWORK, registry, new Outbox(members.getFirst(), registry, this, turns), tables, CLOCK);
    }

    private RegistryState founded() {
        return new RegistryState(
                new BlockRef(new Height(9), Bytes32.ZERO, CLOCK.instant()),
                EPOCH,
                members,
                List.of(members.getFirst()),
                Bytes32.ZERO,
                Map.of(),
                List.of(new RegistryState.ScheduleEntry(Instant.EPOCH, schedule(1_000))),
                Duration.ofDays(1),
                members,
                CLOCK.instant(),
                0,
                Optional.empty());
    }
}
