package darknode.bridge.vault;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.vault.Scene.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.Samples;
import darknode.chains.Network;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapters;
import darknode.mpc.Scheme;
import darknode.mpc.Target;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A vault with keys of both schemes. */
class TaprootTest {
    private final Scene scene = new Scene();

    @Test
    void theHeadMovesToTaprootOnceThereIsASchnorrKey() {
        scene.rotate();
        scene.head = scene.broadcast().next();
        assertThat(scene.head.lock()).isEqualTo(new Lock.Key(scene.keys.getFirst()));
        List<Lock> known = scene.vault().keys().vaults(BITCOIN);

        PublicKey schnorr = scene.rotateBoth();
        Pending move = scene.broadcast();
        Transaction mined = BITCOIN.decodeTransaction(move.transaction().raw());

        assertThat(move.next().lock()).isEqualTo(new Lock.TaprootKey(schnorr));
        assertThat(move.next().backing()).isEqualTo(scene.head.backing());
        assertThat(Step.after(scene.head, mined, scene.tip, scene.vault().keys().vaults(BITCOIN), BITCOIN)
                        .map(Step::next))
                .contains(move.next());
        assertThat(Step.after(scene.head, mined, scene.tip, known, BITCOIN))
                .as("a member that lags waits")
                .isEmpty();
        scene.head = move.next();
        assertThat(scene.next()).isEmpty();
    }

    @Test
    void noHeadIsEndorsedUnderTheOtherSchemesKeyOrUnderAGate() {
        PublicKey schnorr = scene.rotateBoth();
        PublicKey ecdsa = scene.keys.getFirst();
        Lock gate = new Lock.Gate(Lock.Form.TAPROOT, Bytes32.ZERO, schnorr, Optional.of(Samples.REFUND));

        assertDenied(VaultRules.endorse(scene.vault(), moveTo(new Lock.Key(ecdsa))), "not under the current key");
        for (Lock lock : List.of(gate, new Lock.Key(schnorr), new Lock.TaprootKey(ecdsa))) {
            assertDenied(VaultRules.endorse(scene.vault(), moveTo(lock)), "not under the current key");
            assertDenied(VaultRules.rebuild(scene.vault(), moveTo(lock)), "not under a group key");
        }
    }

    @Test
    void eachSchemeSignsItsOwnInputsOfAMixedTransaction() {
        PublicKey schnorr = scene.rotateBoth();
        PublicKey ecdsa = scene.keys.getFirst();
        scene.head = scene.broadcast().next();
        Stream.of(Lock.Form.values()).forEach(form -> scene.refundable(form, 100));
        Spend spend = scene.planned();
        List<Signature> byEcdsa = scene.part(spend, ecdsa);
        List<Signature> bySchnorr = scene.part(spend, schnorr);
        Optional<Bytes32> root =
                BITCOIN.scriptRoot(spend.draft().inputs().getLast().lock());

        assertThat(spend.keys()).containsExactly(schnorr, ecdsa);
        assertThat(root).isPresent();
        assertThat(spend.targets(schnorr, BITCOIN))
                .map(Target::form)
                .containsExactly(new Target.Taproot(Optional.empty()), new Target.Taproot(root));
        assertThat(spend.targets(ecdsa, BITCOIN)).map(Target::scheme).containsExactly(Scheme.ECDSA, Scheme.ECDSA);
        assertThat(spend.merge(Map.of(schnorr, bySchnorr))).isEmpty();
        assertThat(signed(spend, Map.of(schnorr, bySchnorr, ecdsa, byEcdsa))).isPresent();
        assertThat(signed(spend, Map.of(schnorr, byEcdsa, ecdsa, bySchnorr))).isEmpty();
        assertThat(signed(spend, Map.of(schnorr, bySchnorr.reversed(), ecdsa, byEcdsa)))
                .isEmpty();
    }

    @Test
    void aChainWithoutTaprootKeepsItsHeadUnderTheEcdsaKey() {
        scene.rotateBoth();

        assertThat(scene.vault().keys().vaults(UtxoAdapters.find("DOGE").rules(Network.REGTEST)))
                .containsExactly(new Lock.Key(scene.keys.getFirst()), new Lock.Key(KEY.publicKey()));
    }

    @Test
    void onlyKeysAsYoungAsTheFirstSchnorrKeyTakeDirectDeposits() {
        scene.rotateBoth();
        scene.rotateBoth();
        GroupKeys keys = scene.vault().keys();

        assertThat(keys.vaults(BITCOIN)).map(keys::takesDirectDeposits).containsExactly(true, true, true, true, false);
        assertThat(keys.takesDirectDeposits(new Lock.Key(Samples.REFUND.key()))).isFalse();
    }

    private Plan moveTo(Lock lock) {
        return new Plan(scene.head.outpoint(), List.of(), List.of(), Amount.of(600), lock, Optional.empty());
    }

    private Optional<Pending> signed(Spend spend, Map<PublicKey, List<Signature>> parts) {
        return spend.signed(spend.merge(parts).orElseThrow(), BITCOIN, scene.tip);
    }
}
