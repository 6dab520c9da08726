package darknode.bridge.vault;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.LIMITS;
import static darknode.bridge.Samples.gateway;
import static darknode.bridge.Samples.outpoint;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Schnorr;
import darknode.base.curve.Signature;
import darknode.bridge.Samples;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import darknode.mpc.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A vault that a test changes step by step. Its head holds 1,000,000 for burns, and 50,000 of surplus. */
final class Scene {

    static final Bytes PAYEE = BITCOIN.script(new Lock.LegacyKey(KEY.publicKey()));
    static final long ITEM_FEE = 5000;

    private final Map<PublicKey, PrivateKey> secrets = new HashMap<>(Map.of(KEY.publicKey(), KEY));

    final List<PublicKey> keys = new ArrayList<>(List.of(KEY.publicKey()));
    final List<PublicKey> schnorrKeys = new ArrayList<>();
    final List<Sweep> sweeps = new ArrayList<>();
    final List<Payout> payouts = new ArrayList<>();
    final List<Pending> pending = new ArrayList<>();
    final Set<Bytes32> accepted = new HashSet<>();
    final Set<Bytes32> refused = new HashSet<>();
    Head head = new Head(outpoint(1), Amount.of(1_050_000), Amount.of(50_000), KEY.publicKey());
    Height tip = new Height(100);
    Amount spentToday = Amount.ZERO;
    Optional<FeeRate> estimate = Optional.of(new FeeRate(4000));

    Optional<Validity> validity = Optional.empty();
    final UtxoRules rules;
    private final long itemFee;

    Scene() {
        this(BITCOIN, ITEM_FEE);
    }

    Scene(UtxoRules rules, long itemFee) {
        this.rules = rules;
        this.itemFee = itemFee;
    }

    PublicKey rotate() {
        PrivateKey next = PrivateKey.of(Samples.hash(100L + keys.size()));
        secrets.put(next.publicKey(), next);
        keys.addFirst(next.publicKey());
        return next.publicKey();
    }

    /** Makes a key of each scheme, and gives the Schnorr one. */
    PublicKey rotateBoth() {
        rotate();
        PrivateKey next = PrivateKey.of(Samples.hash(200L + schnorrKeys.size()));
        secrets.put(next.publicKey(), next);
        schnorrKeys.addFirst(next.publicKey());
        return next.publicKey();
    }

    /** A deposit whose refund opens so many blocks above the tip. */
    Outpoint refundable(Lock.Form form, int blocksLeft) {
        PublicKey key = (form == Lock.Form.TAPROOT ? schnorrKeys : keys).getFirst();
        Lock lock = new Lock.Gate(form, gateway().gHash(), key, Optional.of(Samples.REFUND));
        Outpoint outpoint = outpoint(1000L + sweeps.size());
        sweeps.add(new Sweep(
                new Coin(outpoint, Amount.of(80_000), lock),
                Amount.of(itemFee),
                tip,
                Optional.of(tip.plus(blocksLeft))));
        return outpoint;
    }

    Outpoint deposit(long amount) {
        return deposit(amount, keys.getFirst());
    }

    Outpoint deposit(long amount, PublicKey key) {
        Outpoint outpoint = outpoint(1000L + sweeps.size());
        sweeps.add(new Sweep(
                new Coin(outpoint, Amount.of(amount), new Lock.Tagged(gateway().gHash(), key)),
                Amount.of(itemFee),
                tip));
        return outpoint;
    }

    BurnId burn(long counter, long amount) {
        BurnId id = new BurnId(0, counter);
        payouts.add(new Payout(id, Amount.of(amount), new Output(Amount.of(amount - itemFee), PAYEE), tip));
        return id;
    }

    void runOutOfPatience() {
        tip = tip.plus(LIMITS.patience());
    }

    Vault vault() {
        return new Vault(
                rules,
                LIMITS,
                new GroupKeys(List.copyOf(keys), List.copyOf(schnorrKeys)),
                tip,
                head,
                sweeps,
                payouts,
                pending,
                spentToday,
                estimate,
                validity);
    }

    Mempool mempool() {
        return new Mempool(accepted, refused);
    }

    Optional<Ruling> next() {
        return VaultPlanner.next(vault(), mempool());
    }

    /** The planner's choice, which a member with the same view must endorse. */
    Spend planned() {
        Ruling ruling = next().orElseThrow();
        assertThat(ruling).isInstanceOf(Ruling.Allowed.class);
        Spend spend = ((Ruling.Allowed) ruling).spend();
        assertThat(VaultRules.endorse(vault().withoutContested(mempool()), spend.plan()))
                .isEqualTo(ruling);
        return spend;
    }

    Pending sign(Spend spend) {
        Pending signed = spend.signed(signatures(spend), rules, tip).orElseThrow();
        pending.add(signed);
        return signed;
    }

    Pending broadcast() {
        Pending signed = sign(planned());
        accepted.removeAll(
                vault().rivals(signed.plan().head()).stream().map(Pending::txid).toList());
        accepted.add(signed.txid());
        return signed;
    }

    Ruling judge(Outpoint spent, List<Outpoint> swept, List<BurnId> burns, long fee) {
        return VaultRules.endorse(vault(), new Plan(spent, swept, burns, Amount.of(fee), vault().current(), validity));
    }

    Ruling judge(BurnId burn, long fee) {
        return judge(head.outpoint(), List.of(), List.of(burn), fee);
    }

    List<Signature> signatures(Spend spend) {
        return spend.merge(
                        spend.keys().stream().collect(Collectors.toMap(Function.identity(), key -> part(spend, key))))
                .orElseThrow();
    }

    List<Signature> part(Spend spend, PublicKey key) {
        return spend.targets(key, rules).stream()
                .map(target -> sign(Objects.requireNonNull(secrets.get(key)), target))
                .toList();
    }

    private static Signature sign(PrivateKey key, Target target) {
        if (!(target.form() instanceof Target.Taproot(Optional<Bytes32> root))) {
            return key.sign(target.digest());
        }
        Scalar even = Point.of(key.publicKey()).hasOddY() ? key.scalar().negate() : key.scalar();
        return PrivateKey.of(
                        even.plus(Schnorr.taprootTweak(key.publicKey(), root)).toBytes32())
                .signSchnorr(target.digest(), Bytes32.ZERO);
    }

    static void assertDenied(Ruling ruling, String reason) {
        assertThat(ruling)
                .isInstanceOfSatisfying(
                        Ruling.Denied.class,
                        denied -> assertThat(denied.reason()).contains(reason));
    }
}
