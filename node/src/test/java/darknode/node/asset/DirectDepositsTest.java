package darknode.node.asset;

import static darknode.node.simulation.chain.SimulatedCoin.CONFIRMATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.bridge.solvency.Balance;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Memo;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoRules;
import darknode.mpc.Verdict;
import darknode.node.policy.Mandate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Payments to the vault's own address. */
class DirectDepositsTest {
    private static final Purpose.Mint MINT = new Purpose.Mint(Realm.HOST, Realm.CONTRACT);
    private static final Purpose.Mint THEFT = new Purpose.Mint(Realm.HOST, Account.of(Realm.MEMBERS.getFirst()));
    private static final Bytes GOOD = MINT.encode(Bytes32.ZERO);

    private final Realm realm = new Realm("BTC");
    private final Clerk clerk = realm.hire(Mandate.NONE);

    @Test
    void eachOutputIsADepositAndOnlyItsFeeIsSurplus() {
        Lock vault = moveToTaproot();
        Amount surplus = surplus();
        pay(vault, 2, GOOD);

        assertThat(clerk.work(Intent.Mint.class)).hasSize(2);
        clerk.settleVault();
        assertThat(clerk.ledger.blocks().head().orElseThrow().backing())
                .isEqualTo(realm.fees(20).minus(realm.terms.networkFee()).times(2));
        assertThat(surplus()).isLessThan(surplus.plus(realm.terms.networkFee().times(2)));
    }

    @Test
    void aMalformedPaymentIsNotMintedSweptOrCounted() {
        Lock vault = moveToTaproot();
        Balance before = clerk.balance();
        Outpoint payment = pay(vault, 1, GOOD.slice(0, 9));
        Plan sweep = new Plan(
                clerk.ledger.blocks().head().orElseThrow().outpoint(),
                List.of(payment),
                List.of(),
                Amount.of(500),
                vault,
                Optional.empty());

        // The first time, it looks the output up.
        for (int asked = 0; asked < 2; asked++) {
            assertThat(clerk.desk.judge(new Intent.Transact("BTC", sweep), vault.key()))
                    .isInstanceOf(Verdict.NotYet.class);
            realm.pass();
        }
        assertThat(clerk.ledger.coins().stray(payment).orElseThrow().reason()).contains("malformed");
        assertThat(clerk.work).isEmpty();
        assertThat(clerk.balance()).isEqualTo(before);
    }

    @Test
    void aDepositForAnUnknownHostIsRejected() {
        Outpoint payment = pay(moveToTaproot(), 1, new Purpose.Mint("nowhere", Realm.CONTRACT).encode(Bytes32.ZERO));

        assertThat(clerk.progress(clerk.ledger.deposit(payment).orElseThrow())
                        .reason()
                        .orElseThrow())
                .contains("not minted on nowhere");
        assertThat(clerk.work).isEmpty();
    }

    @Test
    void aMemberThatMissedTheFirstSchnorrKeyBelievesOnlyTheTransactionsOwnNote() {
        Clerk lagging = realm.hire(Mandate.NONE);
        lagging.frozenView = Optional.of(realm.registry());
        Lock vault = realm.rotateBoth();
        Outpoint deposit = pay(vault, 1, GOOD);
        List<Outpoint> others = List.of(pay(vault, 1), pay(vault, 1, GOOD, THEFT.encode(Bytes32.ZERO)));
        lagging.frozenView = Optional.empty();
        realm.pass();

        Stream.concat(Stream.of(deposit), others.stream()).forEach(outpoint -> hint(lagging, THEFT, vault, outpoint));
        assertThat(lagging.desk.openDeposits()).isEmpty();

        hint(lagging, MINT, vault, deposit);
        assertThat(lagging.work(Intent.Mint.class)).hasSize(1).isEqualTo(clerk.work(Intent.Mint.class));
    }

    @Test
    void noHintMakesADepositOfTheHead() {
        Lock vault = moveToTaproot();

        hint(clerk, THEFT, vault, clerk.ledger.blocks().head().orElseThrow().outpoint());

        assertThat(clerk.desk.openDeposits()).isEmpty();
    }

    @Test
    void whatTheFirstReleaseSweptAsADonationIsNeverMinted() {
        Lock old = new Lock.Key(realm.keys.getFirst());
        Outpoint payment = pay(old, 1, GOOD);
        assertThat(clerk.ledger.coins().stray(payment).orElseThrow().reason()).contains("older than");
        Head head = clerk.ledger.blocks().head().orElseThrow();
        Amount fee = realm.terms.networkFee();
        Amount value = head.value().plus(realm.fees(20)).minus(fee);
        UtxoRules rules = realm.coin.rules();
        Draft sweep = new Draft(
                List.of(new Coin(head.outpoint(), head.value(), old), new Coin(payment, realm.fees(20), old)),
                List.of(
                        new Output(value, rules.script(old)),
                        new Output(Amount.ZERO, rules.dataScript(new Memo(value, List.of()).encode()))));
        realm.coin.submit(rules.assemble(
                        sweep,
                        rules.digests(sweep).stream()
                                .map(digest -> realm.sign(old.key(), digest))
                                .toList())
                .raw());
        realm.mine(CONFIRMATIONS);

        moveToTaproot();
        hint(clerk, MINT, old, payment);

        assertThat(clerk.ledger.deposit(payment)).isEmpty();
        assertThat(clerk.ledger.coins().unexplained()).isEmpty();
        assertThat(clerk.ledger.fees().donations()).isEqualTo(realm.fees(20));
    }

    private Lock moveToTaproot() {
        Lock vault = realm.rotateBoth();
        clerk.settleVault();
        assertThat(clerk.ledger.blocks().finalHead().orElseThrow().lock())
                .isEqualTo(new Lock.TaprootKey(realm.schnorrKeys.getFirst()));
        return vault;
    }

    private Amount surplus() {
        return clerk.ledger.blocks().head().orElseThrow().surplus();
    }

    /** Gives the first output, once it is final. */
    private Outpoint pay(Lock vault, int outputs, Bytes... notes) {
        UtxoRules rules = realm.coin.rules();
        Bytes32 txid = realm.coin.pay(Stream.concat(
                        Collections.nCopies(outputs, new Output(realm.fees(20), rules.script(vault))).stream(),
                        Stream.of(notes).map(note -> new Output(Amount.ZERO, rules.dataScript(note))))
                .toList());
        realm.mine(CONFIRMATIONS);
        return new Outpoint(txid, 0);
    }

    private void hint(Clerk told, Purpose.Mint claim, Lock vault, Outpoint outpoint) {
        Height height = realm.coin.placeOf(outpoint.txid()).orElseThrow().height();
        DepositHint hint = new DepositHint(Gateway.direct("BTC", claim, vault), outpoint, height);
        told.desk.follow(Optional.of(Realm.MEMBERS.getLast()), new Intent.Mint(hint), List.of());
        realm.pass();
    }
}
