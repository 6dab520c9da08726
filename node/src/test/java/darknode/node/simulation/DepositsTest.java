package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.bridge.mint.Gateway;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.mpc.Scheme;
import darknode.mpc.signing.Signing;
import darknode.node.exchange.Channel;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.Forum;
import darknode.node.simulation.check.Forums;
import darknode.node.simulation.check.Letter;
import darknode.node.simulation.check.SigningChecker;
import darknode.node.transfer.BurnProgress;
import darknode.node.transfer.MintProgress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Refunds, direct deposits and Taproot, with the committee's real signatures. */
class DepositsTest {
    @ParameterizedTest(name = "{0} {1}, the refund wins: {2}")
    @CsvSource({
        "BTC,TAPROOT,true",
        "BTC,TAPROOT,false",
        "BTC,SEGWIT,true",
        "BTC,LEGACY,false",
        "DOGE,LEGACY,true",
        "DOGE,LEGACY,false"
    })
    void aRaceEndsInAMintOrARefundAndTheRestOfTheBatchFinishes(String asset, Gateway.Type type, boolean refundWins) {
        Stage stage = new Stage(asset).funded();
        Reclaimers owner = stage.users.reclaimers();
        Gateway plain = stage.register();
        stage.world.setMining(false);
        Gateway refundable = stage.register(type, Optional.of(owner.usualPath()));
        CoinFacts.Paid racer =
                stage.users.pay(refundable, List.of(stage.fees(20))).getFirst();
        CoinFacts.Paid other = stage.users.pay(plain, List.of(stage.fees(30))).getFirst();
        IntStream.range(0, SimulatedCoin.CONFIRMATIONS).forEach(_ -> stage.coin.mine());
        stage.until(() -> owner.isBeingSwept(racer));
        Burned burn = stage.users.burn(stage.fees(10));
        stage.until(() -> stage.progress(0, burn)
                .filter(known -> known.stage() == BurnProgress.Stage.PENDING)
                .isPresent());
        assertThat(stage.coin.mempool().getFirst().transaction().inputs()).contains(racer.outpoint(), other.outpoint());
        Bytes refund = owner.refund(racer, Reclaimers.HIGH_FEE);
        assertThat(stage.coin.reclaim(refund).detail()).isEqualTo("non-final");

        stage.coin.rushTo(owner.opening(racer).orElseThrow());
        if (!refundWins) {
            stage.coin.mine();
        }
        stage.coin.mineRefund(refund);
        stage.world.setMining(true);
        stage.finish();

        assertThat(stage.facts.isReclaimed(racer)).isEqualTo(refundWins);
        assertThat(stage.facts.isMinted(racer)).isEqualTo(!refundWins);
        assertThat(stage.stageOf(racer))
                .isEqualTo(refundWins ? MintProgress.Stage.RECLAIMED : MintProgress.Stage.MINTED);
        assertThat(stage.facts.isMinted(other)).isTrue();
        assertThat(stage.facts.payouts(1)).containsExactly(burn.earns().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void directDepositsAreMintedAndMalformedOnesLeftAloneAlsoByANodeThatStartsOver(String asset) {
        Stage stage = new Stage(asset).founded();
        List<Outpoint> malformed = Stream.of(DirectPayers.Flaw.values())
                .map(flaw -> stage.users.direct().blunder(stage.vault(), stage.fees(50), flaw))
                .toList();
        List<CoinFacts.Paid> paid =
                stage.users.direct().pay(stage.vault(), SimulatedHost.SECOND, List.of(stage.fees(20), stage.fees(30)));
        stage.finish();

        stage.machine(0).restore(stage.machine(0).disk().withoutDatabase());
        stage.world.wires().partition(List.of(stage.machine(0)));
        stage.machine(0).start();
        stage.until(() -> stage.status(0).balance().equals(stage.status(1).balance()));

        assertThat(paid).map(stage::stageOf).containsOnly(MintProgress.Stage.MINTED);
        assertThat(stage.coin.unspent().keySet()).containsAll(malformed);
        assertThat(stage.status(0).balance().orElseThrow().holdings())
                .isEqualTo(Amount.sum(stage.facts.heldUnder(List.of(stage.vault())), Output::value));
    }

    @Test
    void theSigningCheckerReadsSchnorrSessionsToo() {
        Stage stage = new Stage("BTC").founded();
        List<Letter> letters = stage.record(Channel.SIGNING);
        stage.users.direct().pay(stage.vault(), SimulatedHost.HOME, List.of(stage.fees(20)));
        stage.finish();
        List<String> violations = new ArrayList<>();
        List<Intent> signed = new ArrayList<>();
        SigningChecker whole =
                new SigningChecker(_ -> true, violations::add, (item, _) -> signed.add(Intent.decode(item.intent())));
        SigningChecker deaf = new SigningChecker(_ -> true, violations::add, (_, _) -> {});
        Forums forums = stage.world.referee().forums();
        List<Letter> schnorr = letters.stream()
                .filter(letter -> forums.of(letter).flatMap(Forum::scheme).equals(Optional.of(Scheme.SCHNORR)))
                .toList();

        schnorr.forEach(letter -> whole.observe(letter, forums.of(letter).orElseThrow()));
        assertThat(violations).isEmpty();
        assertThat(signed).isNotEmpty().hasOnlyElementsOfType(Intent.Transact.class);

        schnorr.stream()
                .filter(letter -> letter.envelope().orElseThrow().message() instanceof Signing.SignatureShares)
                .forEach(letter -> deaf.observe(letter, forums.of(letter).orElseThrow()));
        assertThat(violations).isNotEmpty().allMatch(violation -> violation.contains("before the certificate"));
    }

    // Today's founders always make both keys, so these run a copy that makes one, as release 0.1.0 did.
    @Test
    void aNetworkWithoutASchnorrKeyMovesItsHeadToTaprootAtItsRotation(@TempDir Path folder) throws Exception {
        String keys = "(inheritance.isEmpty() ? 1 : NEW_KEYS)";
        Map<String, String> edits = Map.of("nCopies(NEW_KEYS", "nCopies(" + keys, "== NEW_KEYS", "== " + keys);
        try (Mutant older = Mutant.of("mpc/keygen/Recipe", edits, folder)) {
            older.run(OlderNetwork.class);
        }
    }

    static final class OlderNetwork implements Runnable {
        @Override
        public void run() {
            Stage stage = new Stage("BTC").funded();
            Gateway early = stage.register();
            stage.change(Wish.REFRESH);
            assertThat(stage.registry().schnorrKeys()).isEmpty();
            assertThat(head(stage)).isEqualTo(new Lock.Key(early.key()));

            stage.machine(3).home().freeze();
            stage.change(Wish.ROTATION);
            stage.users.direct().pay(stage.vault(), SimulatedHost.HOME, List.of(stage.fees(20)));
            stage.finish();
            assertThat(head(stage))
                    .isEqualTo(
                            new Lock.TaprootKey(stage.registry().schnorrKeys().getFirst()));

            stage.machine(3).home().mend();
            stage.until(() -> stage.member(3).status().isReady()
                    && stage.status(3).balance().equals(stage.status(0).balance()));
            stage.machine(1).kill();
            stage.users.pay(early, List.of(stage.fees(20)));
            stage.users.pay(stage.register(Gateway.Type.TAPROOT, Optional.empty()), List.of(stage.fees(20)));
            stage.transferBothWays();
        }

        private static Lock head(Stage stage) {
            return stage.member(0)
                    .books("BTC")
                    .ledger()
                    .blocks()
                    .finalHead()
                    .orElseThrow()
                    .lock();
        }
    }
}
