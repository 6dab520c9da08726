package darknode.node.asset;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.solvency.Balance;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.contracts.RegistryState;
import darknode.mpc.Verdict;
import darknode.node.config.HostPort;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.exchange.Peers;
import darknode.node.exchange.Pulses;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.Gossip;
import darknode.node.gateways.Registration;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.LedgerListener;
import darknode.node.network.Charter;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import darknode.node.policy.Mandate;
import darknode.node.policy.Screening;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Poller;
import darknode.node.runtime.Turns;
import darknode.node.signing.Work;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import darknode.node.transfer.MintProgress;
import darknode.node.transfer.Transfers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SplittableRandom;

/** One desk with a database and a view of the registry of its own. It signs only when a test says so. */
final class Clerk implements Peers, Gossip {
    final PublicKey identity;
    final Ledger ledger;
    final AssetDesk desk;
    List<Work> work = List.of();
    Optional<RegistryState> frozenView = Optional.empty();

    private final Realm realm;
    private final Turns turns;
    private final Registry registry;
    private final GatewayBook gateways;

    Clerk(Realm realm, PublicKey identity, Mandate mandate) {
        this.realm = realm;
        this.identity = identity;
        Database database = new Database(new MemoryStore());
        turns = new Turns(realm.tasks::add, database::commit);
        Errands errands = new Errands(turns, realm.tasks::add);
        Duration poll = Duration.ofMillis(500);
        CoinChain chain = realm.chain.get();
        registry = new Registry(
                new Charter(Bytes32.ZERO, 1, Account.ZERO, Realm.MEMBERS, List.of(), realm.schedule()),
                () -> frozenView.orElseGet(realm::registry),
                new Poller("Reading", errands, realm, poll),
                database,
                realm);
        gateways = new GatewayBook(database, Map.of(chain.asset(), chain), registry, realm, this, 100);
        ledger = new Ledger(chain.asset(), chain.origin(), database, gateways, LedgerListener.NONE);
        desk = new AssetDesk(
                chain,
                ledger,
                new Screening(chain.asset(), mandate, database, () -> errands, realm),
                new Surroundings(
                        registry,
                        gateways,
                        Map.of(Realm.HOST, new TokenChain(Realm.HOST, Realm.CHAIN_ID, realm)),
                        new Outbox(identity, registry, this, turns),
                        new Pulses(realm),
                        _ -> errands,
                        realm,
                        new SplittableRandom(1),
                        poll,
                        mandate));
    }

    void tick() {
        turns.execute(() -> {
            registry.tick();
            desk.tick();
            desk.review(true).ifPresent(open -> {
                work = open;
            });
        });
    }

    void watch(Gateway gateway) {
        gateways.offer(gateways.registrationFor(gateway));
    }

    boolean stillWatches(Gateway gateway) {
        gateways.expire();
        return gateways.paidBy(gateway.asset(), realm.coin.rules().script(gateway.lock()))
                .isPresent();
    }

    List<Work> work(Class<? extends Intent> kind) {
        return work.stream()
                .filter(item -> kind.isInstance(Intent.decode(item.intent())))
                .toList();
    }

    void signAll(Class<? extends Intent> kind) {
        assertThat(work(kind)).isNotEmpty();
        work(kind).forEach(this::sign);
        realm.pass();
    }

    void sign(Work item) {
        Intent intent = Intent.decode(item.intent());
        assertThat(desk.judge(intent, item.key()))
                .isInstanceOfSatisfying(
                        Verdict.Accept.class,
                        accepted -> desk.signed(
                                intent,
                                item.key(),
                                accepted.targets().stream()
                                        .map(target -> realm.sign(item.key(), target))
                                        .toList()));
    }

    /** Signs the vault's next transaction and makes it final. */
    void settleVault() {
        signAll(Intent.Transact.class);
        realm.mine(SimulatedCoin.CONFIRMATIONS);
    }

    MintProgress progress(Deposit deposit) {
        return new Transfers(desk, gateways, Optional::empty)
                .deposit(deposit.outpoint())
                .orElseThrow();
    }

    Balance balance() {
        assertThat(desk.problems()).isEmpty();
        return desk.balance().orElseThrow();
    }

    @Override
    public void send(PublicKey to, Channel channel, Bytes message) {
        realm.clerks.stream()
                .filter(clerk -> clerk.identity.equals(to))
                .forEach(clerk -> clerk.turns.execute(() -> clerk.read(identity, Note.decode(message))));
    }

    @Override
    public boolean isConnected(PublicKey peer) {
        return realm.clerks.stream().anyMatch(clerk -> clerk.identity.equals(peer));
    }

    @Override
    public void added(Registration registration) {}

    @Override
    public void removed(Bytes32 id) {}

    private void read(PublicKey from, Note note) {
        if (note instanceof Note.Question question) {
            desk.answer(from, question);
        } else if (note instanceof Note.Leads(List<Note.Lead> leads)) {
            leads.forEach(lead -> desk.follow(Optional.of(from), lead.intent(), lead.signatures()));
        }
    }

    @Override
    public void setMembers(SequencedMap<PublicKey, Optional<HostPort>> members) {}
}
