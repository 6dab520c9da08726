package darknode.node.asset;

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
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.BlockRef;
import darknode.chains.EndpointHealth;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.HostNode;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import darknode.contracts.RegistryState;
import darknode.mpc.Target;
import darknode.node.founding.Pricing;
import darknode.node.network.CoinChain;
import darknode.node.policy.Mandate;
import darknode.node.simulation.chain.CoinEndpoint;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A coin's chain, a gateway and a registry that a test moves by hand. Plain keys stand in for the committee. */
final class Realm implements InstantSource, HostNode {
    static final String HOST = "Ethereum";
    static final long CHAIN_ID = 5;
    static final List<PublicKey> MEMBERS = IntStream.rangeClosed(2, 5)
            .mapToObj(number -> Point.base(Scalar.of(number)).toPublicKey())
            .toList();
    static final Account CONTRACT = Account.of(Point.G.toPublicKey());

    final SimulatedCoin coin;
    final Terms terms;
    final List<PublicKey> keys = new ArrayList<>();
    final List<PublicKey> schnorrKeys = new ArrayList<>();
    final List<Clerk> clerks = new ArrayList<>();
    final Queue<Runnable> tasks = new ArrayDeque<>();
    Account authority;
    /** What each new clerk takes for its chain node. */
    Supplier<CoinChain> chain;

    private final RandomGenerator random = new SplittableRandom(1);
    private final Map<PublicKey, PrivateKey> secrets = new HashMap<>();
    private final List<BurnEvent> burns = new ArrayList<>();
    private final List<MintEvent> mints = new ArrayList<>();
    private final RegistryState.FirstHead firstHead;
    private Amount supply = Amount.ZERO;
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    Realm(String asset) {
        Pricing pricing = Pricing.of(UtxoAdapters.find(asset), Network.REGTEST);
        coin = new SimulatedCoin(pricing, this, random, complaint -> {
            throw new AssertionError(complaint);
        });
        chain = () -> new CoinEndpoint(coin, () -> true).chain();
        terms = pricing.terms(List.of(new HostGateway(HOST, CONTRACT, Height.ZERO)));
        authority = Account.of(rotate());
        firstHead = new RegistryState.FirstHead(pay(new Lock.Key(keys.getFirst()), pricing.reserve()), new Height(1));
        mine(SimulatedCoin.CONFIRMATIONS);
    }

    @Override
    public Instant instant() {
        return now;
    }

    PublicKey rotate() {
        keys.addFirst(newKey());
        return keys.getFirst();
    }

    /** Makes a key of each scheme, hands the gateway over, and gives the vault's new lock. */
    Lock rotateBoth() {
        authority = Account.of(rotate());
        schnorrKeys.addFirst(newKey());
        pass();
        return new GroupKeys(keys, schnorrKeys).vaults(coin.rules()).getFirst();
    }

    PublicKey newKey() {
        PrivateKey next = PrivateKey.random(random);
        secrets.put(next.publicKey(), next);
        return next.publicKey();
    }

    Signature sign(PublicKey key, Target target) {
        if (!(target.form() instanceof Target.Taproot(Optional<Bytes32> root))) {
            return sign(key, target.digest());
        }
        Scalar secret = Objects.requireNonNull(secrets.get(key)).scalar();
        Scalar tweaked = (Point.of(key).hasOddY() ? secret.negate() : secret).plus(Schnorr.taprootTweak(key, root));
        return PrivateKey.of(tweaked.toBytes32()).signSchnorr(target.digest(), Bytes32.ZERO);
    }

    /** A deposit's refund, signed by its owner. */
    Bytes refund(Deposit deposit, Amount fee) {
        Lock lock = new Lock.Reclaim((Lock.Gate) deposit.gateway().lock());
        Amount amount = deposit.receipt().amount();
        Draft draft = new Draft(
                List.of(new Coin(deposit.outpoint(), amount, lock)),
                List.of(new Output(amount.minus(fee), coin.rules().script(new Lock.Key(lock.key())))));
        PrivateKey owner = Objects.requireNonNull(secrets.get(lock.key()));
        Bytes32 digest = coin.rules().digests(draft).getFirst();
        Signature signature = lock.isTaproot() ? owner.signSchnorr(digest, Bytes32.ZERO) : owner.sign(digest);
        return coin.rules().assemble(draft, List.of(signature)).raw();
    }

    Signature sign(PublicKey key, Bytes32 digest) {
        return Objects.requireNonNull(secrets.get(key)).sign(digest);
    }

    Amount fees(int count) {
        return terms.payoutFee().times(count);
    }

    Clerk hire(Mandate mandate) {
        Clerk clerk = new Clerk(this, MEMBERS.get(clerks.size()), mandate);
        clerks.add(clerk);
        pass();
        return clerk;
    }

    Bytes schedule() {
        return new Schedule(List.of(terms)).encode();
    }

    RegistryState registry() {
        return new RegistryState(
                hostBlock(),
                keys.size(),
                MEMBERS,
                keys,
                schnorrKeys,
                Bytes32.ZERO,
                Map.of(coin.asset(), firstHead),
                List.of(new RegistryState.ScheduleEntry(Instant.EPOCH, schedule())),
                Duration.ofDays(1),
                List.of(),
                Instant.EPOCH,
                0,
                Optional.empty());
    }

    /** Pays a new gateway that the present clerks watch, and makes the payment final. */
    Deposit deposit(PublicKey key, Amount amount) {
        return deposit(
                new Gateway(coin.asset(), HOST, CONTRACT, Scalar.random(random).toBytes32(), Bytes.EMPTY, key), amount);
    }

    /** Under the current key, with a refund after about so many blocks. */
    Gateway refundable(Gateway.Type type, int blocks) {
        boolean relative = coin.rules().scripts().hasRelativeLocks();
        RefundPath refund = new RefundPath(
                newKey(), relative, relative ? blocks : (int) coin.tip().value() + blocks);
        PublicKey key = (type == Gateway.Type.TAPROOT ? schnorrKeys : keys).getFirst();
        return new Gateway(coin.asset(), HOST, CONTRACT, Bytes32.ZERO, Bytes.EMPTY, key, type, Optional.of(refund));
    }

    Deposit deposit(Gateway gateway, Amount amount) {
        clerks.forEach(clerk -> clerk.watch(gateway));
        Outpoint outpoint = pay(gateway.lock(), amount);
        mine(SimulatedCoin.CONFIRMATIONS);
        return clerks.getFirst().ledger.deposit(outpoint).orElseThrow();
    }

    Outpoint pay(Lock lock, Amount amount) {
        return new Outpoint(coin.pay(List.of(new Output(amount, coin.rules().script(lock)))), 0);
    }

    void mint(Deposit deposit) {
        Amount amount = deposit.approvedAmount(terms);
        mints.add(new MintEvent.Claim(deposit.nHash(), deposit.nHash(), CONTRACT, amount));
        supply = supply.plus(amount);
        pass();
    }

    BurnId burn(Amount amount) {
        return burn(
                coin.rules()
                        .addresses()
                        .ofScript(coin.rules().script(new Lock.Key(Point.G.toPublicKey())))
                        .orElseThrow()
                        .text(),
                amount);
    }

    BurnId burn(String to, Amount amount) {
        BurnId id = new BurnId(0, burns.size());
        burns.add(new BurnEvent(
                id.counter(),
                Bytes32.ZERO,
                hostBlock(),
                Bytes.utf8(to),
                Bytes.EMPTY,
                Bytes.EMPTY,
                amount,
                Optional.of(CONTRACT)));
        supply = supply.minus(amount);
        pass();
        return id;
    }

    /** Has a miner take a former member's spend of a deposit. */
    void steal(Deposit deposit) {
        Bytes raw = theft(deposit, fees(1));
        coin.mineAnyway(new Entry(coin.rules().decodeTransaction(raw), raw, fees(1), raw.size()), false);
        pass();
    }

    Bytes theft(Deposit deposit, Amount fee) {
        Amount amount = deposit.receipt().amount();
        Draft draft = new Draft(
                List.of(new Coin(deposit.outpoint(), amount, deposit.gateway().lock())),
                List.of(new Output(amount.minus(fee), coin.rules().script(new Lock.Key(Point.G.toPublicKey())))));
        Signature signature =
                sign(deposit.gateway().key(), coin.rules().digests(draft).getFirst());
        return coin.rules().assemble(draft, List.of(signature)).raw();
    }

    void mine(int blocks) {
        IntStream.range(0, blocks).forEach(_ -> coin.mine());
        pass();
    }

    void skip(Duration time) {
        now = now.plus(time);
    }

    /** Long enough for every clerk to catch up, ask its peers and broadcast again. */
    void pass() {
        for (int tick = 0; tick < 50; tick++) {
            now = now.plusMillis(250);
            clerks.forEach(Clerk::tick);
            while (!tasks.isEmpty()) {
                tasks.remove().run();
            }
        }
    }

    @Override
    public GatewayEvents events(Account gateway, GatewayCursor from) {
        BlockRef block = hostBlock();
        return new GatewayEvents(
                burns.stream().skip(from.burns()).toList(),
                mints.stream().skip(from.mints()).toList(),
                new GatewayCursor(block.height().next(), block.hash(), burns.size(), mints.size()),
                Optional.of(new GatewayState(block, supply, authority, 0, 0)));
    }

    @Override
    public List<EndpointHealth> health() {
        return List.of();
    }

    @Override
    public void close() {}

    private BlockRef hostBlock() {
        return new BlockRef(new Height(now.getEpochSecond()), Bytes32.ZERO, now.truncatedTo(ChronoUnit.SECONDS));
    }
}
