package darknode.node.committee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Fuzz;
import darknode.base.Hashes;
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
import darknode.mpc.Committee;
import darknode.mpc.KeyRing;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.exchange.Petition;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MotionRulesTest {
    private static final Bytes32 NETWORK = Hashes.sha256(Bytes.utf8("network"));
    private static final long EPOCH = 3;
    private static final Instant NOW = Instant.ofEpochSecond(1_800_000_000);

    private final Random random = new Random(1);
    private final List<PrivateKey> members = Stream.generate(this::key).limit(4).toList();
    private final List<PublicKey> epochKeys =
            Stream.generate(() -> key().publicKey()).limit(4).toList();
    private final List<Nominee> renewed = members.stream()
            .<Nominee>map(member -> Nominee.Renewing.signed(member, key(), NETWORK, EPOCH + 1))
            .toList();
    private final Nominee newcomer =
            new Nominee.Joining(Manifest.Member.signed(key(), key().publicKey(), HostPort.loopback(1)));
    private final PublicKey groupKey = key().publicKey();
    private final Terms terms = terms(1_000, "Ethereum");

    @Test
    void passesAGrowthWithOneMemberAbsent() {
        assertThat(objection(new Subject.Reshare(
                        slate(renewed.get(0), renewed.get(1), renewed.get(2), absent(3), newcomer))))
                .isEmpty();
    }

    @Test
    void refusesMoreThanFAbsentMembers() {
        assertThat(objection(new Subject.Reshare(slate(renewed.get(0), renewed.get(1), absent(2), absent(3)))))
                .contains("too many");
    }

    @Test
    void refusesAnEpochKeyThatItsMemberDidNotChooseForThisEpoch() {
        PrivateKey victim = members.getLast();
        Nominee.Renewing forged = Nominee.Renewing.signed(key(), key(), NETWORK, EPOCH + 1);
        Nominee.Renewing own = (Nominee.Renewing) renewed.getLast();

        assertThat(List.of(
                        new Nominee.Renewing(
                                victim.publicKey(), forged.epochKey(), forged.signature(), forged.possession()),
                        new Nominee.Renewing(own.identity(), own.epochKey(), own.signature(), own.signature()),
                        Nominee.Renewing.signed(victim, key(), NETWORK, EPOCH),
                        Nominee.Renewing.signed(victim, key(), Bytes32.ZERO, EPOCH + 1),
                        new Nominee.Absent(victim.publicKey(), key().publicKey()),
                        new Nominee.Joining(new Manifest.Member(
                                key().publicKey(), key().publicKey(), HostPort.loopback(1), Optional.empty()))))
                .allSatisfy(nominee -> assertThat(objection(new Subject.Reshare(withLast(nominee))))
                        .contains("did not choose"));
    }

    @Test
    void refusesASittingMembersOldCardAndAStrangerWithoutOne() {
        Nominee card =
                new Nominee.Joining(Manifest.Member.signed(members.getLast(), key().publicKey(), HostPort.loopback(1)));

        assertThat(objection(new Subject.Reshare(withLast(card)))).contains("a member already");
        assertThat(objection(new Subject.Reshare(withLast(Nominee.Renewing.signed(key(), key(), NETWORK, EPOCH + 1)))))
                .contains("no card");
    }

    @Test
    void refusesAListThatIsNoCommittee() {
        assertThat(objection(new Subject.Reshare(new Slate(renewed.subList(0, 3)))))
                .contains("4 to 100");
        assertThat(objection(new Subject.Reshare(withLast(renewed.getFirst())))).contains("twice");
    }

    @Test
    void aRotationKeepsTheMembersAndNeedsRoomForTwoMoreKeys() {
        Motion rotation = motion(new Subject.Rotate(new Slate(renewed)));
        List<PublicKey> mostKeys =
                Stream.generate(() -> key().publicKey()).limit(KeyRing.MAX_KEYS).toList();

        assertThat(objection(rotation.subject())).isEmpty();
        assertThat(objection(new Subject.Rotate(withLast(newcomer)))).contains("keeps the members");
        assertThat(rules(mostKeys, 0, Optional.empty()).objection(rotation).orElseThrow())
                .contains("at most 128 keys");
        assertThat(rules(mostKeys.subList(0, 126), 0, Optional.empty()).objection(rotation))
                .contains("the registry holds at most 127 keys, not 128");
        assertThat(rules(mostKeys.subList(0, 125), 0, Optional.empty()).objection(rotation))
                .isEmpty();
    }

    @Test
    void aScheduleMustBeReadableAndKeepEveryGateway() {
        assertThat(objection(fees(1, terms(2_000, "Ethereum")))).isEmpty();
        assertThat(objection(fees(2, terms(2_000, "Ethereum")))).contains("not the next");
        assertThat(objection(fees(1, terms(2_000, "Polygon")))).contains("must keep");
        assertThat(objection(new Subject.Fees(1, Bytes.fromHex("09")))).contains("cannot read");
    }

    @Test
    void aRecoveryMaturesOnlyAsAnnouncedAndLapsesWithItsVeto() {
        Slate slate = withLast(newcomer);
        Subject.Recover recover = new Subject.Recover(0, slate);

        assertThat(objection(recover)).isEmpty();
        assertThat(rules(List.of(groupKey), 0, Optional.empty()).hasMatured(recover))
                .isFalse();
        assertThat(announced(slate, NOW.plusSeconds(1)).hasMatured(recover)).isFalse();
        assertThat(announced(slate, NOW).hasMatured(recover)).isTrue();
        assertThat(announced(new Slate(renewed), NOW).hasMatured(recover)).isFalse();
        assertThat(rules(List.of(groupKey), 1, Optional.empty()).lapse(motion(recover)))
                .isPresent();
    }

    @Test
    void aMotionLapsesWithItsEpoch() {
        assertThat(rules(List.of(groupKey), 0, Optional.empty())
                        .objection(new Motion(EPOCH - 1, 0, new Subject.Reshare(new Slate(renewed)))))
                .contains("it is for epoch 2, and this is epoch 3");
    }

    @Test
    void onlySittingMembersApproveAndEachOnce() {
        Filing filing =
                new Filing(NETWORK, motion(new Subject.Reshare(new Slate(renewed))), new Committee(identities()));
        Function<Integer, Petition.Approval> by =
                seat -> new Petition.Approval(seat, members.get(seat - 1).sign(filing.id()));

        Stream.of(
                        by.apply(1),
                        by.apply(1),
                        by.apply(2),
                        new Petition.Approval(3, by.apply(1).signature()),
                        new Petition.Approval(0, key().sign(filing.id())),
                        new Petition.Approval(5, key().sign(filing.id())))
                .forEach(filing::add);
        assertThat(filing.isCarried()).isFalse();

        filing.add(by.apply(4));
        assertThat(filing.isCarried()).isTrue();
    }

    @Test
    void aCardWithAnAddressThatCannotBeDialledIsMalformed() {
        assertThatThrownBy(() -> HostPort.parse("[" + "a".repeat(260) + ":1]:1"))
                .isInstanceOf(DecodeException.class);
    }

    @Test
    void anyBytesGiveAMotionOrAClearError() {
        Stream.of(
                        new Subject.Recover(1, slate(renewed.getFirst(), absent(1), newcomer)),
                        new Subject.Veto(1),
                        fees(1, terms))
                .forEach(subject -> Fuzz.codec(motion(subject), Motion::encode, Motion::decode));
    }

    private String objection(Subject subject) {
        return rules(List.of(groupKey), 0, Optional.empty())
                .objection(motion(subject))
                .orElse("");
    }

    private MotionRules announced(Slate slate, Instant notBefore) {
        return rules(
                List.of(groupKey),
                1,
                Optional.of(new RegistryState.Recovery(0, slate.members(), slate.epochKeys(), notBefore)));
    }

    private MotionRules rules(List<PublicKey> groupKeys, long recoveries, Optional<RegistryState.Recovery> recovery) {
        return new MotionRules(
                NETWORK,
                new RegistryState(
                        new BlockRef(new Height(9), Bytes32.ZERO, NOW),
                        EPOCH,
                        identities(),
                        groupKeys,
                        Bytes32.ZERO,
                        Map.of(),
                        List.of(new RegistryState.ScheduleEntry(Instant.EPOCH, new Schedule(List.of(terms)).encode())),
                        Duration.ofDays(1),
                        epochKeys,
                        NOW,
                        recoveries,
                        recovery));
    }

    private List<PublicKey> identities() {
        return members.stream().map(PrivateKey::publicKey).toList();
    }

    private Terms terms(long fee, String host) {
        return new Terms(
                "BTC",
                "Bitcoin",
                Amount.of(fee),
                Amount.of(1),
                Amount.of(546),
                Set.of(),
                new VaultLimits(new FeeRate(1_000), Amount.ZERO, 3),
                List.of(new HostGateway(host, Account.of(groupKey), Height.ZERO)));
    }

    private Nominee absent(int seat) {
        return new Nominee.Absent(members.get(seat).publicKey(), epochKeys.get(seat));
    }

    private Slate withLast(Nominee last) {
        return slate(renewed.get(0), renewed.get(1), renewed.get(2), last);
    }

    private PrivateKey key() {
        return PrivateKey.random(random);
    }

    private static Slate slate(Nominee... nominees) {
        return new Slate(List.of(nominees));
    }

    private static Subject fees(int number, Terms terms) {
        return new Subject.Fees(number, new Schedule(List.of(terms)).encode());
    }

    private static Motion motion(Subject subject) {
        return new Motion(EPOCH, 0, subject);
    }
}
