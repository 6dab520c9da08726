package darknode.node.asset;

import static darknode.node.simulation.chain.SimulatedCoin.CONFIRMATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.mint.Gateway;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.node.ledger.Holding;
import darknode.node.policy.Mandate;
import darknode.node.simulation.chain.Entry;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The books on chains whose blocks are sorted, whose outputs carry tokens or mature, or whose transactions expire. */
class ChainQuirksTest {
    private Realm realm;
    private QuirkyNode node;
    private Clerk clerk;

    @Test
    void aChainOfVaultTransactionsIsFollowedThoughItsBlockListsItBackwards() {
        fund("LTC");
        realm.deposit(realm.keys.getFirst(), realm.fees(20));
        BurnId first = signedBurn();
        BurnId second = signedBurn();
        BurnId third = signedBurn();
        assertThat(realm.coin.mempool()).hasSize(3);

        realm.mine(CONFIRMATIONS);

        assertThat(List.of(first, second, third))
                .allMatch(burn -> clerk.ledger.coins().payment(burn).isPresent());
        assertThat(clerk.ledger.coins().holdings()).isEmpty();
        assertThat(clerk.balance().isSolvent()).isTrue();
        assertThat(clerk.work(Intent.Transact.class)).isEmpty();
    }

    @Test
    void aTheftIsSeenThoughItsBlockListsItBeforeTheDeposit() {
        use("BCH");
        realm.coin.steal(realm.pay(watched().lock(), realm.fees(20)));

        realm.mine(CONFIRMATIONS);

        assertThat(clerk.ledger.halt().orElseThrow().reason()).contains("the key is in other hands");
    }

    @Test
    void anOutputThatCarriesTokensIsNeitherADepositNorADonation() {
        use("BCH");
        Gateway gateway = watched();
        Bytes tokens = Bytes.fromHex("ef" + "aa".repeat(32) + "1001");
        Bytes32 txid = realm.coin.pay(Stream.of(gateway.lock(), new Lock.Key(gateway.key()))
                .map(lock -> new Output(
                        realm.fees(20), Bytes.concat(tokens, realm.coin.rules().script(lock))))
                .toList());

        assertIgnored(gateway, new Outpoint(txid, 0), new Outpoint(txid, 1));
    }

    @Test
    void aMiningRewardThatMustBeShieldedIsNeitherADepositNorADonation() {
        use("ZEC");
        Gateway gateway = watched();
        Outpoint deposit = realm.pay(gateway.lock(), realm.fees(20));
        Outpoint donation = realm.pay(new Lock.Key(gateway.key()), realm.fees(20));
        Stream.of(deposit, donation).forEach(reward -> node.kinds.put(reward.txid(), Transaction.Kind.COINBASE));

        assertIgnored(gateway, deposit, donation);
    }

    @Test
    void aPegOutThatIsHeardOfLateStillWaitsUntilItCanBeSpent() {
        use("LTC");
        Gateway gateway = gateway();
        Outpoint pegOut = realm.pay(gateway.lock(), realm.fees(20));
        node.kinds.put(pegOut.txid(), Transaction.Kind.PEG_OUT);
        realm.mine(5);

        pointAt(gateway, pegOut);
        assertThat(clerk.ledger.coins().deposit(pegOut)).isPresent();
        assertThat(clerk.work).isEmpty();

        realm.mine(1);
        assertThat(clerk.work(Intent.Mint.class)).hasSize(1);
        assertThat(clerk.work(Intent.Transact.class)).hasSize(1);
    }

    @Test
    void anExpiredTransactionAndItsChildAreForgottenAndTheirBurnsPaidOnce() {
        fund("ZEC");
        BurnId first = signedBurn();
        Pending expiring = clerk.ledger.pending().all().getFirst();
        realm.mine(QuirkyNode.LIFETIME - 1);
        BurnId second = signedBurn();
        assertThat(clerk.ledger.pending().all()).hasSize(2);

        realm.mine(1);
        clerk.desk.follow(Optional.empty(), new Intent.Transact("ZEC", expiring.plan()), expiring.signatures());
        assertThat(clerk.ledger.pending().all()).isEmpty();

        clerk.signAll(Intent.Transact.class);
        assertThat(clerk.ledger.pending().all()).singleElement().satisfies(again -> {
            assertThat(again.plan().head()).isEqualTo(expiring.plan().head());
            assertThat(again.plan().burns()).containsExactly(first, second);
        });
        confirm(node.offered.getLast());
        assertPaid(first, second);
    }

    @Test
    void theChildOfATransactionThatWasMinedInItsLastBlockIsKept() {
        fund("ZEC");
        BurnId first = signedBurn();
        SignedTransaction parent = node.offered.getLast();
        realm.mine(QuirkyNode.LIFETIME - 1);
        BurnId second = signedBurn();
        SignedTransaction child = node.offered.getLast();

        mine(parent);

        assertThat(clerk.ledger.pending().all()).map(Pending::transaction).containsExactly(child);
        confirm(child);
        assertPaid(first, second);
    }

    @Test
    void anUpgradeHasABurnSignedAgainAndWhicheverIsMinedPaysIt() {
        fund("ZEC");
        BurnId burn = signedBurn();
        SignedTransaction before = node.offered.getLast();

        node.ruleSet++;
        realm.pass();
        clerk.signAll(Intent.Transact.class);

        assertThat(clerk.ledger.pending().all())
                .map(pending -> pending.plan().validity().orElseThrow().ruleSet())
                .containsExactly(node.ruleSet);
        confirm(before);
        assertPaid(burn);
    }

    private void use(String asset) {
        realm = new Realm(asset);
        node = new QuirkyNode(realm.coin);
        realm.chain = node::chain;
        clerk = realm.hire(Mandate.NONE);
    }

    private void fund(String asset) {
        use(asset);
        Deposit deposit = realm.deposit(realm.keys.getFirst(), realm.fees(500));
        clerk.signAll(Intent.Mint.class);
        realm.mint(deposit);
        clerk.signAll(Intent.Transact.class);
        node.offered.forEach(this::mine);
        realm.mine(CONFIRMATIONS);
    }

    private BurnId signedBurn() {
        BurnId burn = realm.burn(realm.fees(10));
        clerk.signAll(Intent.Transact.class);
        return burn;
    }

    private void mine(SignedTransaction signed) {
        Transaction transaction = realm.coin.rules().decodeTransaction(signed.raw());
        realm.coin.mineAnyway(
                new Entry(transaction, signed.raw(), Amount.ZERO, signed.raw().size()), false);
        realm.pass();
    }

    private void confirm(SignedTransaction signed) {
        mine(signed);
        realm.mine(CONFIRMATIONS);
    }

    private Gateway gateway() {
        return new Gateway(
                realm.coin.asset(), Realm.HOST, Realm.CONTRACT, Bytes32.ZERO, Bytes.EMPTY, realm.keys.getFirst());
    }

    private Gateway watched() {
        clerk.watch(gateway());
        return gateway();
    }

    private void pointAt(Gateway gateway, Outpoint outpoint) {
        Height height = realm.coin.placeOf(outpoint.txid()).orElseThrow().height();
        clerk.desk.follow(Optional.empty(), new Intent.Mint(new DepositHint(gateway, outpoint, height)), List.of());
        realm.pass();
    }

    /** By the scan, by the search for a deposit, and by that for a donation, which starts after a rotation. */
    private void assertIgnored(Gateway gateway, Outpoint deposit, Outpoint donation) {
        Outpoint plain = realm.pay(gateway.lock(), realm.fees(20));
        realm.mine(CONFIRMATIONS);
        realm.rotate();
        realm.pass();
        pointAt(gateway, deposit);
        Plan sweep = new Plan(plain, List.of(donation), List.of(), Amount.ZERO, gateway.key());
        clerk.desk.follow(Optional.empty(), new Intent.Transact(realm.coin.asset(), sweep), List.of());
        realm.pass();

        assertThat(clerk.ledger.deposit(deposit)).isEmpty();
        assertThat(clerk.ledger.coins().holdings()).map(Holding::outpoint).containsExactly(plain);
    }

    private void assertPaid(BurnId... burns) {
        assertThat(burns).allMatch(burn -> clerk.ledger.coins().payment(burn).isPresent());
        assertThat(clerk.ledger.pending().all()).isEmpty();
        assertThat(clerk.work).isEmpty();
        assertThat(clerk.balance().isSolvent()).isTrue();
    }
}
