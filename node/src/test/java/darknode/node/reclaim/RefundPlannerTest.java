package darknode.node.reclaim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.Network;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import darknode.node.wallet.CoinNetwork;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefundPlannerTest {
    private final Random random = new Random(1);
    private final PrivateKey key = PrivateKey.random(random);

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE", "LTC", "BCH", "ZEC"})
    void theLargestRefundIsStandardAndTakesTheLargestDeposits(String asset) {
        CoinNetwork chain = new CoinNetwork(UtxoAdapters.find(asset), Network.MAINNET);
        UtxoRules rules = chain.rules();
        Lock.Reclaim lock =
                lock(Lock.Form.LEGACY, key.publicKey(), rules.scripts().hasRelativeLocks());
        List<Unswept> deposits = IntStream.rangeClosed(0, RefundPlanner.MAX_INPUTS)
                .mapToObj(i -> new Unswept(new Outpoint(Bytes32.ZERO, i), Amount.of(100_000_000 + i), new Height(1)))
                .toList();
        FeeRate rate = rules.policy().minimumRate();
        Optional<Validity> validity =
                Optional.of(new Validity(1, new Height(70_000))).filter(_ -> rules.needsValidity());

        Refund refund = new RefundPlanner(rules, lock, rules.script(new Lock.Key(key.publicKey())), rate, validity)
                .plan(deposits, new Height(65_535));

        int size = rules.virtualSize(refund.draft());
        assertThat(size).isLessThan(rules.policy().maxVirtualSize());
        assertThat(refund.draft().fee()).isEqualTo(rate.feeFor(size));
        assertThat(refund.left()).map(Refund.Left::deposit).containsExactly(deposits.getFirst());
        assertThat(rules.decodeTransaction(
                                chain.sign(refund.draft(), _ -> key, random).raw())
                        .inputs())
                .hasSize(RefundPlanner.MAX_INPUTS);
    }

    @Test
    void onlyTaprootTakesAKeyThatWasNamedWithTheOtherPrefix() {
        PublicKey negated = Point.of(key.publicKey()).negate().toPublicKey();
        String text = "0x" + key.toBytes32();

        assertThat(RefundKey.parse(text, lock(Lock.Form.TAPROOT, negated, true)))
                .isEqualTo(key);
        assertThatThrownBy(() -> RefundKey.parse(text, lock(Lock.Form.SEGWIT, negated, true)))
                .hasMessageContaining("refund key is " + negated);
    }

    @Test
    void readsWifWithAndWithoutItsCompressionFlagAndChecksItsChecksum() {
        PrivateKey one = PrivateKey.of(Bytes32.of(BigInteger.ONE));
        Lock.Reclaim lock = lock(Lock.Form.LEGACY, one.publicKey(), true);
        String compressed = "KwDiBf89QgGbjEhKnhXJuH7LrciVrZi3qYjgd9M7rFU73sVHnoWn";

        assertThat(RefundKey.parse(compressed, lock)).isEqualTo(one);
        assertThat(RefundKey.parse("5HpHagT65TZzG1PH3CSu63k8DbpvD8s5ip4nEB3kEsreAnchuDf", lock))
                .isEqualTo(one);
        assertThat(List.of(compressed.replace("Wn", "Wm"), "1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH", "0".repeat(64), ""))
                .allSatisfy(text ->
                        assertThatThrownBy(() -> RefundKey.parse(text, lock)).hasMessageContaining("or WIF"));
    }

    private Lock.Reclaim lock(Lock.Form form, PublicKey owner, boolean relative) {
        return new Lock.Reclaim(new Lock.Gate(
                form,
                Bytes32.ZERO,
                PrivateKey.random(random).publicKey(),
                Optional.of(new RefundPath(owner, relative, 65_535))));
    }
}
