package darknode.contracts;

import static darknode.contracts.RegistryLimits.RECOVERY_DELAY;
import static darknode.contracts.Signers.both;
import static darknode.contracts.Signers.publicKeys;
import static darknode.contracts.Signers.sign;
import static darknode.contracts.Signers.signed;
import static darknode.contracts.TestChain.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.utxo.Outpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@ExtendWith(TestChain.Shared.class)
class RecoveryIT {
    private static final String NO_QUORUM = "no quorum of the sitting members";
    private static final String TOO_FEW = "fewer than f+1";
    private static final String NOT_PENDING = "not pending";

    private final TestChain evm;
    private final Wallet anyone;
    private final List<PrivateKey> sitting;
    private final List<PrivateKey> survivors;
    private final List<PrivateKey> absent;
    private final List<PrivateKey> incoming;
    private final List<PublicKey> groupKeys;
    private final DarknodeRegistry registry;
    private final RegistryReader reader;
    private final Act.Recovery announcement;
    private final Act.Epoch recovered;

    RecoveryIT(TestChain evm) {
        this.evm = evm;
        this.anyone = evm.wallet();
        this.sitting = evm.keys(4);
        this.survivors = sitting.subList(0, 2);
        this.absent = sitting.subList(2, 4);
        this.incoming = evm.keys(4);
        this.groupKeys = publicKeys(evm.keys(2));
        this.registry = found(sitting);
        this.reader = registry.reader(new Finality.Tag());
        this.announcement = new Act.Recovery(1, 0, publicKeys(incoming), publicKeys(evm.keys(4)));
        this.recovered = new Act.Epoch(2, announcement.members(), announcement.epochKeys(), groupKeys, evm.hash());
    }

    @Test
    void handsTheKeysOnOnceTheDelayHasPassed() {
        assertThat(finalState().recovery()).isEmpty();
        Instant notBefore = announce();
        assertThat(finalState().recovery())
                .contains(new RegistryState.Recovery(0, announcement.members(), announcement.epochKeys(), notBefore));

        mineAt(notBefore.minusSeconds(60));
        refuse(recovered, both(survivors, incoming), NO_QUORUM);
        mineAt(notBefore);
        submit(recovered, both(survivors, incoming.subList(0, 3)));

        assertThat(registry.latestEpoch()).isEqualTo(recovered);
        assertThat(finalState().recovery()).isEmpty();
        assertThat(finalState().recoveries()).isEqualTo(1);
        Act.Epoch again = new Act.Epoch(3, recovered.members(), recovered.epochKeys(), groupKeys, evm.hash());
        refuse(again, incoming.subList(0, 2), NO_QUORUM);
    }

    @Test
    void lowersTheBarForNothingButWhatWasAnnounced() {
        mineAt(announce());
        List<PrivateKey> strangers = evm.keys(4);
        List<PublicKey> members = recovered.members();
        List<PublicKey> epochKeys = recovered.epochKeys();
        List<PublicKey> rotated = Stream.concat(Stream.of(evm.key().publicKey()), groupKeys.stream())
                .toList();

        for (Act other : List.of(
                new Act.Epoch(2, publicKeys(strangers), epochKeys, groupKeys, evm.hash()),
                new Act.Epoch(2, members.reversed(), epochKeys, groupKeys, evm.hash()),
                new Act.Epoch(2, members, publicKeys(strangers), groupKeys, evm.hash()),
                new Act.Epoch(2, members, epochKeys, rotated, evm.hash()),
                new Act.Epoch(2, members, epochKeys, groupKeys.reversed(), evm.hash()),
                new Act.Epoch(2, members, epochKeys, groupKeys.subList(0, 1), evm.hash()),
                new Act.Schedule(1, 0, Bytes.utf8("fees")),
                new Act.Head(1, "BTC", new Outpoint(evm.hash(), 0), Height.ZERO))) {
            refuse(other, both(survivors, both(incoming, strangers)), NO_QUORUM);
        }
        refuse(recovered, both(survivors.subList(0, 1), incoming), TOO_FEW);
        refuse(recovered, both(survivors, incoming.subList(0, 2)), "no quorum of the incoming members");
    }

    @ParameterizedTest
    @CsvSource({"4,1", "6,1", "7,2", "100,33"})
    void takesOneMoreThanMayBeFaulty(int members, int faults) {
        List<PrivateKey> committee = evm.keys(members);
        DarknodeRegistry sized = found(committee);

        for (Act act : List.of(announcement, new Act.Veto(1, 0))) {
            assertRefused(anyone, signed(sized, act, both(committee.subList(0, faults), incoming)), TOO_FEW);
            anyone.transact(signed(sized, act, committee.subList(0, faults + 1)));
        }

        evm.finalizeAll();
        RegistryState state = sized.reader(new Finality.Tag()).read();
        assertThat(state.recoveries()).isEqualTo(1);
        assertThat(state.recovery()).isEmpty();
    }

    @Test
    void aVetoEndsEvenAMaturedRecoveryAndNeitherCanBeReplayed() {
        Act.Veto veto = new Act.Veto(1, 0);
        refuse(veto, absent, NOT_PENDING);
        mineAt(announce());
        assertThat(finalState().recovery()).isPresent();

        submit(veto, absent);

        assertThat(finalState().recovery()).isEmpty();
        refuse(recovered, both(survivors, incoming), NO_QUORUM);
        refuse(announcement, survivors, "not the next recovery");
        refuse(veto, absent, NOT_PENDING);

        submit(numbered(1, 1), survivors);
        refuse(veto, absent, NOT_PENDING);
        refuse(recovered, both(survivors, incoming), NO_QUORUM);
    }

    @Test
    void aReaderNoticesThatAnotherRecoveryHasTakenThePlaceOfOne() {
        announce();
        assertThat(finalState().recovery().map(RegistryState.Recovery::number)).contains(0L);

        submit(new Act.Veto(1, 0), absent);
        submit(new Act.Recovery(1, 1, publicKeys(sitting), announcement.epochKeys()), absent);

        RegistryState.Recovery pending = finalState().recovery().orElseThrow();
        assertThat(pending.number()).isEqualTo(1);
        assertThat(pending.members()).isEqualTo(publicKeys(sitting));
    }

    @Test
    void anyNewEpochCancelsIt() {
        Instant notBefore = announce();
        submit(new Act.Epoch(2, publicKeys(sitting), publicKeys(sitting), groupKeys, evm.hash()), sitting);
        mineAt(notBefore);

        assertThat(finalState().recovery()).isEmpty();
        refuse(
                new Act.Epoch(3, recovered.members(), recovered.epochKeys(), groupKeys, evm.hash()),
                both(survivors, incoming),
                NO_QUORUM);
        refuse(numbered(1, 1), survivors, "another epoch");
        submit(numbered(2, 1), survivors);
        refuse(new Act.Veto(1, 1), absent, "another epoch");
    }

    @Test
    void takesOneWellFormedAnnouncementAtATime() {
        DarknodeRegistry keyless = deploy(sitting);
        List<PublicKey> members = announcement.members();
        List<PublicKey> three = members.subList(0, 3);
        assertRefused(anyone, signed(keyless, numbered(0, 0), sitting), "no group key yet");
        refuse(numbered(1, 1), survivors, "not the next recovery");
        refuse(new Act.Recovery(1, 0, three, three), survivors, "4 to 100 members");
        refuse(new Act.Recovery(1, 0, members, three), survivors, "one epoch key");
        refuse(new Act.Recovery(1, 0, Collections.nCopies(4, members.getFirst()), members), survivors, "listed twice");

        announce();

        refuse(numbered(1, 1), sitting, "another recovery is pending");
    }

    @Test
    void bindsSignaturesToTheChainTheRegistryAndEveryField() {
        List<PublicKey> other = publicKeys(evm.keys(4));
        refuseSignedAs(
                announcement,
                List.of(
                        numbered(2, 0),
                        numbered(1, 1),
                        new Act.Recovery(1, 0, other, announcement.epochKeys()),
                        new Act.Recovery(1, 0, announcement.members(), other)));
        announce();
        refuseSignedAs(new Act.Veto(1, 0), List.of(new Act.Veto(2, 0), new Act.Veto(1, 1), announcement));
    }

    @Test
    void theDeployerAloneCanChangeNothing() throws IOException {
        PrivateKey key = evm.fundedKey();
        Wallet deployer = new Wallet(evm.chain, key);
        DarknodeRegistry own =
                new DarknodeRegistry(evm.chain, DarknodeRegistry.deploy(deployer, publicKeys(sitting), Duration.ZERO));
        anyone.transact(signed(own, firstEpoch(sitting), sitting));
        List<PrivateKey> accomplices = both(List.of(key), incoming);

        assertRefused(deployer, signed(own, recovered, accomplices), NO_QUORUM);
        assertRefused(deployer, signed(own, new Act.Schedule(1, 0, Bytes.utf8("fees")), accomplices), NO_QUORUM);
        assertRefused(
                deployer,
                signed(own, new Act.Head(1, "BTC", new Outpoint(evm.hash(), 0), Height.ZERO), accomplices),
                NO_QUORUM);
        assertRefused(deployer, signed(own, announcement, accomplices), TOO_FEW);
        anyone.transact(signed(own, announcement, survivors));
        assertRefused(deployer, signed(own, new Act.Veto(1, 0), accomplices), TOO_FEW);

        JsonNode abi = new JsonMapper()
                .readTree(
                        Files.readString(Path.of("target/solidity/main/darknode/contracts/DarknodeRegistry.abi.json")));
        assertThat(abi.valueStream()
                        .filter(entry ->
                                entry.path("stateMutability").asString("").endsWith("payable"))
                        .map(entry ->
                                entry.path("name").asString(entry.path("type").asString())))
                .containsExactlyInAnyOrder(
                        "constructor", "submitEpoch", "submitSchedule", "submitHead", "submitRecovery", "submitVeto");
    }

    @Test
    void theLargestRecoveryFitsInEthereumTransactions() {
        List<PrivateKey> before = evm.keys(RegistryLimits.MAX_MEMBERS);
        List<PrivateKey> after = evm.keys(RegistryLimits.MAX_MEMBERS);
        List<PublicKey> keys = publicKeys(evm.keys(RegistryLimits.MAX_GROUP_KEYS));
        DarknodeRegistry large = deploy(before);
        anyone.transact(
                signed(large, new Act.Epoch(1, publicKeys(before), publicKeys(before), keys, evm.hash()), before));
        anyone.transact(signed(large, new Act.Recovery(1, 0, publicKeys(after), publicKeys(after)), before));
        mineAt(evm.chain.latest().block().time().plus(RECOVERY_DELAY));

        Call call = signed(
                large,
                new Act.Epoch(2, publicKeys(after), publicKeys(after), keys, evm.hash()),
                both(before.subList(0, 34), after));

        assertThat(evm.chain.estimateGas(anyone.address(), call)).isLessThan(1 << 24);
    }

    /** Returns when it should mature. */
    private Instant announce() {
        return evm.chain
                .header(submit(announcement, survivors).height())
                .block()
                .time()
                .plus(RECOVERY_DELAY);
    }

    private void mineAt(Instant time) {
        evm.rpc.call("evm_setNextBlockTimestamp", time.getEpochSecond());
        evm.mine(1);
    }

    private RegistryState finalState() {
        evm.finalizeAll();
        return reader.read();
    }

    private Act.Recovery numbered(long epoch, long number) {
        return new Act.Recovery(epoch, number, announcement.members(), announcement.epochKeys());
    }

    private Act.Epoch firstEpoch(List<PrivateKey> members) {
        return new Act.Epoch(1, publicKeys(members), publicKeys(members), groupKeys, evm.hash());
    }

    private DarknodeRegistry deploy(List<PrivateKey> members) {
        return new DarknodeRegistry(evm.chain, DarknodeRegistry.deploy(anyone, publicKeys(members), Duration.ZERO));
    }

    private DarknodeRegistry found(List<PrivateKey> members) {
        DarknodeRegistry founded = deploy(members);
        anyone.transact(signed(founded, firstEpoch(members), members));
        return founded;
    }

    private Receipt submit(Act act, List<PrivateKey> signers) {
        return anyone.transact(signed(registry, act, signers));
    }

    private void refuse(Act act, List<PrivateKey> signers, String reason) {
        assertRefused(anyone, signed(registry, act, signers), reason);
    }

    private void refuseSignedAs(Act act, List<Act> others) {
        Stream.concat(
                        Stream.of(
                                act.digest(TestChain.ID + 1, registry.address()),
                                act.digest(TestChain.ID, evm.account())),
                        others.stream().map(other -> other.digest(TestChain.ID, registry.address())))
                .forEach(digest -> assertRefused(anyone, registry.submit(act, sign(digest, sitting)), TOO_FEW));
    }
}
