package darknode.contracts;

import static darknode.contracts.Signers.both;
import static darknode.contracts.Signers.publicKeys;
import static darknode.contracts.Signers.sign;
import static darknode.contracts.Signers.signed;
import static darknode.contracts.TestChain.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostChain;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.RegistryState.FirstHead;
import darknode.contracts.RegistryState.ScheduleEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(TestChain.Shared.class)
class DarknodeRegistryIT {
    private static final Duration NOTICE = Duration.ofHours(1);
    private static final String NO_SITTING_QUORUM = "no quorum of the sitting members";
    private static final Bytes FEES = Bytes.utf8("fees");

    private final TestChain evm;
    private final Wallet anyone;
    private final List<PrivateKey> founders;
    private final DarknodeRegistry registry;

    DarknodeRegistryIT(TestChain evm) {
        this.evm = evm;
        this.anyone = evm.wallet();
        this.founders = evm.keys(4);
        this.registry = deploy(founders);
    }

    @Test
    void isReadOnlyOnceFinalAndStartsWithTheFounders() {
        RegistryReader reader = registry.reader(new Finality.Tag());
        assertThatThrownBy(reader::read).isInstanceOf(ChainException.class).hasMessageContaining("no contract");
        Instant deployed = evm.chain.latest().block().time();

        evm.finalizeAll();

        BlockRef block = evm.chain.finalized().block();
        assertThat(reader.read())
                .isEqualTo(new RegistryState(
                        block,
                        0,
                        publicKeys(founders),
                        List.of(),
                        Bytes32.ZERO,
                        Map.of(),
                        List.of(),
                        NOTICE,
                        List.of(),
                        deployed,
                        0,
                        Optional.empty()));
    }

    @Test
    void showsEachActOnceItIsFinal() {
        RegistryReader reader = registry.reader(new Finality.Tag());
        Act.Epoch epoch = epoch(1, founders);
        Act.Head head = head(1, "BTC");
        Receipt started = submit(epoch, founders.subList(1, 4));
        evm.mine(1);
        assertThat(reader.read().epoch()).isZero();

        evm.mine(1);
        assertThat(reader.read().groupKeys()).isEqualTo(epoch.groupKeys());
        assertThat(reader.read().schnorrKeys()).isEqualTo(epoch.schnorrKeys());
        assertThat(reader.read().sharingHash()).isEqualTo(epoch.sharingHash());
        assertThat(reader.read().epochKeys()).isEqualTo(epoch.epochKeys());
        assertThat(reader.read().epochStarted())
                .isEqualTo(evm.chain.header(started.height()).block().time());
        assertThat(registry.epochAt(reader.read().block().height())).isEqualTo(epoch);

        submit(head, founders);
        evm.finalizeAll();
        assertThat(reader.read().heads()).isEqualTo(Map.of("BTC", new FirstHead(head.outpoint(), head.height())));

        submit(new Act.Schedule(1, 0, FEES), founders);
        Receipt second = submit(new Act.Schedule(1, 1, Bytes.utf8("dearer")), founders);
        evm.finalizeAll();
        Instant accepted = evm.chain.header(second.height()).block().time();
        assertThat(reader.read().schedules())
                .containsExactly(
                        new ScheduleEntry(Instant.EPOCH, FEES),
                        new ScheduleEntry(accepted.plus(NOTICE), Bytes.utf8("dearer")));
    }

    @Test
    void pollsCheaplyAndNeverGoesBack() {
        evm.mine(10);
        try (Proxy proxy = new Proxy(evm);
                HostChain chain = TestChain.EVM.connect(proxy.settings(new Finality.Tag()))) {
            RegistryReader reader = new DarknodeRegistry(chain, registry.address()).reader(new Finality.Tag());
            RegistryState first = reader.read();
            int calls = proxy.count("eth_call");
            assertThat(reader.read()).isEqualTo(first);
            assertThat(proxy.count("eth_call")).isEqualTo(calls);

            evm.mine(1);
            RegistryState next = reader.read();
            assertThat(next).isEqualTo(first.at(evm.chain.finalized().block()));
            assertThat(proxy.count("eth_call")).isEqualTo(calls + 1);

            proxy.misbehave(proxy.backendAt(first.block().height()));
            assertThat(reader.read()).isEqualTo(next);
        }
    }

    @ParameterizedTest
    @CsvSource({"4,3", "5,4", "6,5", "7,5", "100,67"})
    void needsAllButAThirdOfTheMembers(int members, int quorum) {
        List<PrivateKey> committee = evm.keys(members);
        DarknodeRegistry sized = deploy(committee);
        Act.Epoch epoch = epoch(1, committee);

        assertRefused(anyone, signed(sized, epoch, committee.subList(0, quorum - 1)), NO_SITTING_QUORUM);
        anyone.transact(signed(sized, epoch, committee.subList(members - quorum, members)));

        assertThat(sized.latestEpoch()).isEqualTo(epoch);
    }

    @Test
    void handsOverOnlyWithAQuorumOfBothCommittees() {
        List<PrivateKey> incoming = evm.keys(7);
        Act.Epoch epoch = epoch(1, incoming);

        refuse(epoch, both(founders, incoming.subList(0, 4)), "no quorum of the incoming members");
        refuse(epoch, both(founders.subList(0, 2), incoming), NO_SITTING_QUORUM);
        submit(epoch, both(founders.subList(0, 3), incoming.subList(0, 5)));

        refuse(new Act.Schedule(1, 0, FEES), founders, NO_SITTING_QUORUM);
        submit(new Act.Schedule(1, 0, FEES), incoming);
        assertThat(registry.latestEpoch().members()).isEqualTo(publicKeys(incoming));
    }

    @Test
    void countsNoSignatureTwiceAndNoHighS() {
        Act act = new Act.Schedule(0, 0, FEES);
        Map<PublicKey, Signature> signatures = sign(act.digest(TestChain.ID, registry.address()), founders);
        PublicKey first = founders.getFirst().publicKey();
        Map<PublicKey, Signature> copies = new HashMap<>(signatures);
        copies.replaceAll((_, _) -> signatures.get(first));
        Map<PublicKey, Signature> flipped = new HashMap<>(signatures);
        flipped.replaceAll((_, signature) -> TestChain.withHighS(signature));
        Call tooMany = evm.at(registry.address())
                .call(
                        "submitSchedule(uint256,uint256,bytes,bytes[])",
                        0,
                        0,
                        FEES,
                        Collections.nCopies(5, signatures.get(first)));

        assertRefused(anyone, registry.submit(act, copies), NO_SITTING_QUORUM);
        assertRefused(anyone, registry.submit(act, flipped), NO_SITTING_QUORUM);
        assertRefused(anyone, tooMany, "each member needs a signature");
    }

    @Test
    void bindsSignaturesToTheChainTheRegistryAndEveryField() {
        submit(epoch(1, founders), founders);
        Act.Epoch epoch = epoch(2, founders);
        Act.Head head = head(1, "BTC");
        Act.Schedule schedule = new Act.Schedule(1, 0, FEES);
        List<PublicKey> other = publicKeys(evm.keys(4));
        Outpoint outpoint = head.outpoint();
        Map<Act, List<Act>> alterations = Map.of(
                epoch,
                List.of(
                        new Act.Epoch(
                                2,
                                epoch.members().reversed(),
                                epoch.epochKeys(),
                                epoch.groupKeys(),
                                epoch.schnorrKeys(),
                                epoch.sharingHash()),
                        new Act.Epoch(
                                2, epoch.members(), other, epoch.groupKeys(), epoch.schnorrKeys(), epoch.sharingHash()),
                        new Act.Epoch(
                                2, epoch.members(), epoch.epochKeys(), other, epoch.schnorrKeys(), epoch.sharingHash()),
                        new Act.Epoch(
                                2, epoch.members(), epoch.epochKeys(), epoch.groupKeys(), other, epoch.sharingHash()),
                        new Act.Epoch(
                                2,
                                epoch.members(),
                                epoch.epochKeys(),
                                epoch.groupKeys(),
                                epoch.schnorrKeys(),
                                evm.hash())),
                head,
                List.of(
                        new Act.Head(1, "DOGE", outpoint, head.height()),
                        new Act.Head(1, "BTC", new Outpoint(evm.hash(), outpoint.index()), head.height()),
                        new Act.Head(1, "BTC", new Outpoint(outpoint.txid(), 0), head.height()),
                        new Act.Head(1, "BTC", outpoint, Height.ZERO)),
                schedule,
                List.of(new Act.Schedule(1, 0, Bytes.utf8("free"))));

        alterations.forEach((act, altered) -> {
            refuseSignedAs(act, act.digest(TestChain.ID + 1, registry.address()));
            refuseSignedAs(act, act.digest(TestChain.ID, evm.account()));
            altered.forEach(each -> refuseSignedAs(each, act.digest(TestChain.ID, registry.address())));
        });
        refuseSignedAs(schedule, new Act.Schedule(0, 0, FEES).digest(TestChain.ID, registry.address()));
        refuseSignedAs(schedule, new Act.Schedule(1, 1, FEES).digest(TestChain.ID, registry.address()));
    }

    @Test
    void takesActsOnceAndInOrder() {
        refuse(head(0, "BTC"), founders, "no group key yet");
        refuse(epoch(2, founders), founders, "not the next epoch");
        submit(epoch(1, founders), founders);
        refuse(epoch(1, founders), founders, "not the next epoch");

        refuse(new Act.Schedule(0, 0, FEES), founders, "another epoch");
        refuse(new Act.Schedule(1, 1, FEES), founders, "not the next schedule");
        submit(new Act.Schedule(1, 0, FEES), founders);
        refuse(new Act.Schedule(1, 0, FEES), founders, "not the next schedule");

        submit(head(1, "BTC"), founders);
        submit(epoch(2, founders), founders);
        refuse(head(1, "DOGE"), founders, "another epoch");
        refuse(head(2, "BTC"), founders, "already has its first head");
    }

    @Test
    void refusesMalformedCommittees() {
        Map<List<PrivateKey>, String> committees = Map.of(
                evm.keys(3), "4 to 100 members",
                evm.keys(101), "4 to 100 members",
                both(founders, founders.subList(1, 2)), "listed twice");

        committees.forEach((members, reason) -> {
            assertRefused(
                    anyone,
                    DarknodeRegistry.creation(publicKeys(members), NOTICE).call(),
                    reason);
            refuse(epoch(1, members), both(founders, members), reason);
        });
    }

    @Test
    void refusesKeysThatAreNoPoints() {
        Bytes three = PackedKeys.pack(publicKeys(evm.keys(3)));
        Bytes x = evm.key().publicKey().compressed().slice(1, PublicKey.SIZE);
        Bytes offTheCurve = Bytes.fromHex("02" + "00".repeat(31) + "05");
        Bytes oneAboveTheField = Bytes.fromHex("02" + "ff".repeat(27) + "fefffffc30");

        for (Bytes bad : List.of(offTheCurve, oneAboveTheField, Bytes.concat(Bytes.fromHex("04"), x))) {
            assertRefused(anyone, Bytecode.deployment("DarknodeRegistry", Bytes.concat(three, bad), 1), "not a point");
        }
        assertRefused(anyone, Bytecode.deployment("DarknodeRegistry", Bytes.concat(three, x), 1), "33 bytes");
    }

    @Test
    void boundsWhatItHolds() {
        List<PublicKey> members = publicKeys(founders);
        List<PublicKey> manyKeys = Collections.nCopies(RegistryLimits.MAX_GROUP_KEYS + 1, members.getFirst());
        refuse(new Act.Epoch(1, members, members.subList(0, 3), members, evm.hash()), founders, "one epoch key");
        refuse(new Act.Epoch(1, members, members, List.of(), evm.hash()), founders, "1 to 128 group keys");
        refuse(new Act.Epoch(1, members, members, manyKeys, evm.hash()), founders, "1 to 128 group keys");
        submit(epoch(1, founders), founders);

        for (String asset : List.of("", "B TC", "BTÇ", "A".repeat(RegistryLimits.MAX_ASSET_BYTES + 1))) {
            refuse(head(1, asset), founders, "visible ASCII");
        }
        Call hugeIndex = evm.at(registry.address())
                .call(
                        "submitHead(uint256,string,bytes32,uint32,uint48,bytes[])",
                        1,
                        "BTC",
                        evm.hash(),
                        1L << 31,
                        1,
                        List.of());
        assertRefused(anyone, hugeIndex, "index is too large");

        Bytes largest = Bytes.utf8("x".repeat(RegistryLimits.MAX_SCHEDULE_BYTES));
        refuse(new Act.Schedule(1, 0, Bytes.EMPTY), founders, "1 to 16384 bytes");
        refuse(new Act.Schedule(1, 0, Bytes.concat(largest, Bytes.utf8("x"))), founders, "1 to 16384 bytes");
        submit(new Act.Schedule(1, 0, largest), founders);
    }

    @Test
    void takesTheLastHeadAndScheduleThatReadersAllowAndNoMore() {
        submit(epoch(1, founders), founders);
        // The two lists' lengths follow the epoch's five storage slots.
        setStorage(5, RegistryLimits.MAX_HEADS - 1);
        setStorage(6, RegistryLimits.MAX_SCHEDULES - 1);

        submit(head(1, "BTC"), founders);
        submit(new Act.Schedule(1, RegistryLimits.MAX_SCHEDULES - 1, FEES), founders);

        refuse(head(1, "DOGE"), founders, "too many vaults");
        refuse(new Act.Schedule(1, RegistryLimits.MAX_SCHEDULES, FEES), founders, "too many schedules");
        Contract contract = evm.at(registry.address());
        assertRefused(anyone, contract.call("heads(uint256)", RegistryLimits.MAX_HEADS), "no reason");
        assertRefused(anyone, contract.call("schedules(uint256)", RegistryLimits.MAX_SCHEDULES), "no reason");
    }

    @Test
    void theLargestEpochFitsInOneEthereumTransaction() {
        List<PrivateKey> sitting = evm.keys(RegistryLimits.MAX_MEMBERS);
        List<PrivateKey> incoming = evm.keys(RegistryLimits.MAX_MEMBERS);
        List<PublicKey> groupKeys = publicKeys(evm.keys(RegistryLimits.MAX_GROUP_KEYS));
        Act act = new Act.Epoch(1, publicKeys(incoming), publicKeys(incoming), groupKeys, evm.hash());

        Call call = signed(deploy(sitting), act, both(sitting, incoming));

        assertThat(evm.chain.estimateGas(anyone.address(), call)).isLessThan(1 << 24);
    }

    private void setStorage(int slot, int value) {
        evm.rpc.call("anvil_setStorageAt", registry.address().toString(), "0x" + slot, "0x" + Abi.encode(value));
    }

    private DarknodeRegistry deploy(List<PrivateKey> members) {
        return new DarknodeRegistry(evm.chain, DarknodeRegistry.deploy(anyone, publicKeys(members), NOTICE));
    }

    private Act.Epoch epoch(long number, List<PrivateKey> members) {
        return new Act.Epoch(
                number,
                publicKeys(members),
                publicKeys(evm.keys(members.size())),
                publicKeys(evm.keys(2)),
                publicKeys(evm.keys(1)),
                evm.hash());
    }

    private Act.Head head(long epoch, String asset) {
        return new Act.Head(epoch, asset, new Outpoint(evm.hash(), 3), new Height(101));
    }

    private Receipt submit(Act act, List<PrivateKey> signers) {
        return anyone.transact(signed(registry, act, signers));
    }

    private void refuse(Act act, List<PrivateKey> signers, String reason) {
        assertRefused(anyone, signed(registry, act, signers), reason);
    }

    private void refuseSignedAs(Act act, Bytes32 digest) {
        assertRefused(anyone, registry.submit(act, sign(digest, founders)), NO_SITTING_QUORUM);
    }
}
