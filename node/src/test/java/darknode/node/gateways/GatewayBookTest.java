package darknode.node.gateways;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.chains.BlockRef;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapters;
import darknode.contracts.RegistryState;
import darknode.node.founding.Pricing;
import darknode.node.network.Charter;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Poller;
import darknode.node.runtime.Refusal;
import darknode.node.runtime.Turns;
import darknode.node.simulation.chain.CoinEndpoint;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GatewayBookTest {
    private static final PublicKey KEY = Point.G.toPublicKey();
    private static final List<PublicKey> MEMBERS = IntStream.rangeClosed(2, 5)
            .mapToObj(number -> Point.base(Scalar.of(number)).toPublicKey())
            .toList();
    private static final Pricing BTC = Pricing.of(UtxoAdapters.find("BTC"), Network.REGTEST);

    private final Set<Bytes32> gossiped = new HashSet<>();
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    private final GatewayBook book = book(3);

    @Test
    void refusesUnpaidGatewaysPastItsCapacityUntilTheyExpire() {
        IntStream.range(0, 3).forEach(nonce -> assertThat(offer(gateway(nonce))).isEmpty());
        assertThat(offer(gateway(3)).orElseThrow()).hasMessageContaining("as many gateways as it can");

        passWeeks(Registration.LIFETIME_WEEKS);

        assertThat(gossiped).isEmpty();
        assertThat(isWatched(gateway(0))).isFalse();
        assertThat(offer(gateway(3))).isEmpty();
    }

    @Test
    void keepsAPaidGatewayForGoodEvenWhenFull() {
        IntStream.range(0, 3).forEach(nonce -> offer(gateway(nonce)));
        book.keep(gateway(7));

        passWeeks(Registration.LIFETIME_WEEKS);
        passWeeks(Registration.LIFETIME_WEEKS);

        assertThat(isWatched(gateway(7))).isTrue();
        assertThat(gossiped).hasSize(1);
        IntStream.range(0, 3)
                .forEach(nonce ->
                        assertThat(offer(gateway(nonce))).as("it takes no room").isEmpty());
    }

    @Test
    void oneSourceCannotFillTheDefaultCapacityBeforeItsRegistrationsExpire() {
        Quota<String> quota = new Quota<>(() -> now);
        Gateway heavy = new Gateway(
                "BTC", "Ethereum", Account.ZERO, Bytes32.ZERO, Bytes.of(new byte[Gateway.MAX_PAYLOAD]), KEY);
        long taken = 0;
        for (int hour = 0; hour < 24 * 7 * Registration.LIFETIME_WEEKS; hour++) {
            now = now.plus(Duration.ofHours(1));
            while (quota.allows("greedy", heavy)) {
                taken += Registration.weightOf(heavy);
            }
        }

        assertThat(taken).isBetween(10_000L, GatewayBook.DEFAULT_CAPACITY / 3);
        assertThat(quota.allows("another", heavy)).isTrue();
    }

    @Test
    void doesNotTakeAnExpiredRegistrationBackFromAPeer() {
        Registration old = book.registrationFor(gateway(0));
        passWeeks(Registration.LIFETIME_WEEKS);

        assertThat(book.offer(old).orElseThrow()).hasMessageContaining("expired");
    }

    @Test
    void refusesGatewaysThatNobodyCouldClaim() {
        Account to = Account.of(KEY);
        PublicKey other = Point.base(Scalar.of(2)).toPublicKey();

        assertThat(offer(new Gateway("BTC", "Ethereum", to, Bytes32.ZERO, Bytes.EMPTY, other))
                        .orElseThrow())
                .hasMessageContaining("not the committee's key");
        assertThat(offer(new Gateway("BTC", "Harmony", to, Bytes32.ZERO, Bytes.EMPTY, KEY))
                        .orElseThrow())
                .hasMessageContaining("not minted on Harmony");
        assertThat(offer(new Gateway("BTC", "Ethereum", Account.ZERO, Bytes32.ZERO, Bytes.EMPTY, KEY))
                        .orElseThrow())
                .hasMessageContaining("zero address");
    }

    private Optional<Refusal> offer(Gateway gateway) {
        return book.offer(book.registrationFor(gateway));
    }

    private boolean isWatched(Gateway gateway) {
        return book.paidBy("BTC", BTC.rules().script(gateway.lock())).isPresent();
    }

    private void passWeeks(int weeks) {
        now = now.plus(Duration.ofDays(7L * weeks));
        book.expire();
    }

    private static Gateway gateway(int nonce) {
        return new Gateway("BTC", "Ethereum", Account.of(KEY), Bytes32.of(BigInteger.valueOf(nonce)), Bytes.EMPTY, KEY);
    }

    private GatewayBook book(int capacity) {
        Bytes schedule = new Schedule(
                        List.of(BTC.terms(List.of(new HostGateway("Ethereum", Account.ZERO, Height.ZERO)))))
                .encode();
        RegistryState state = new RegistryState(
                new BlockRef(Height.ZERO, Bytes32.ZERO, now),
                1,
                MEMBERS,
                List.of(KEY),
                Bytes32.ZERO,
                Map.of(),
                List.of(new RegistryState.ScheduleEntry(Instant.EPOCH, schedule)),
                Duration.ofDays(1),
                List.of(),
                Instant.EPOCH,
                0,
                Optional.empty());
        Database database = new Database(new MemoryStore());
        Turns turns = new Turns(Runnable::run, database::commit);
        Poller poller = new Poller("Reading", new Errands(turns, Runnable::run), () -> now, Duration.ofSeconds(1));
        Registry registry = new Registry(
                new Charter(Bytes32.ZERO, 1, Account.ZERO, MEMBERS, List.of(), schedule),
                () -> state,
                poller,
                database,
                () -> now);
        turns.execute(registry::tick);
        Gossip gossip = new Gossip() {
            @Override
            public void added(Registration registration) {
                gossiped.add(registration.id());
            }

            @Override
            public void removed(Bytes32 id) {
                gossiped.remove(id);
            }
        };
        CoinChain chain = new CoinEndpoint(
                        new SimulatedCoin(BTC, () -> now, new SplittableRandom(1), _ -> {}), () -> true)
                .chain();
        return new GatewayBook(database, Map.of("BTC", chain), registry, () -> now, gossip, capacity);
    }
}
