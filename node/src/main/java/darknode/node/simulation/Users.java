package darknode.node.simulation;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.contracts.RegistryState;
import darknode.node.member.Member;
import darknode.node.simulation.chain.Route;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.transfer.MintProgress;
import darknode.node.transfer.Transfers;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** The users of one coin. They ask any member, as often as it takes, and hand what they get to the gateway. */
final class Users {
    private final World world;
    private final Dice dice;
    private final CoinFacts facts;
    private final String asset;
    private final Travellers travellers;
    private final Reclaimers reclaimers;
    private final DirectPayers direct;
    private final Set<Outpoint> unclaimed = new HashSet<>();
    private boolean claiming = true;
    private int busy;

    Users(World world, CoinFacts facts) {
        this.world = world;
        this.dice = world.dice();
        this.facts = facts;
        this.asset = facts.asset();
        this.travellers = new Travellers(world, facts);
        this.reclaimers = new Reclaimers(world, facts);
        this.direct = new DirectPayers(world, facts);
        world.timeline().every(() -> dice.millis(500, 1500), this::poll);
    }

    Travellers travellers() {
        return travellers;
    }

    Reclaimers reclaimers() {
        return reclaimers;
    }

    DirectPayers direct() {
        return direct;
    }

    /** Whether nobody is waiting to pay or to burn. */
    boolean areIdle() {
        return busy == 0 && travellers.areIdle();
    }

    /** Whether they hand in their approvals and refunds. */
    void setClaiming(boolean on) {
        claiming = on;
        travellers.setClaiming(on);
    }

    /** One user's visit, with its mistakes: a deposit for either host, and once that is minted, a burn or a move or two. */
    void visit(Duration delay) {
        busy++;
        world.timeline().after(delay, () -> {
            Amount amount = dice.chance(10)
                    ? facts.terms().minimumDeposit().minus(Amount.of(1))
                    : facts.terms().payoutFee().times(dice.between(10, 500));
            Optional<Lock> vault = direct.anyVault();
            // Neither of these two needs a signature, so they come on top of a visit.
            vault.filter(_ -> dice.chance(25)).ifPresent(lock -> direct.blunder(lock, amount));
            if (dice.chance(15)) {
                payInHaste(amount);
            }
            vault.filter(_ -> dice.chance(18))
                    .ifPresentOrElse(
                            lock -> await(direct.pay(lock, world.anyHost(), List.of(amount))
                                    .getFirst()),
                            () -> payAnyGateway(amount));
        });
    }

    /** A late deposit to a retired key, which former members then try to spend. */
    void visitAndBeRobbed(PublicKey retired) {
        busy++;
        Gateway gateway = newGateway(world.anyHost(), retired);
        register(gateway, () -> {
            CoinFacts.Paid paid = pay(gateway, List.of(facts.terms().payoutFee().times(dice.between(10, 500))))
                    .getFirst();
            world.timeline().after(dice.seconds(0, 15), () -> {
                facts.coin().steal(paid.outpoint());
                burnLater(paid);
            });
        });
    }

    Gateway newGateway(String host, PublicKey key) {
        return newGateway(host, key, Gateway.Type.LEGACY, Optional.empty());
    }

    Gateway newGateway(String host, PublicKey key, Gateway.Type type, Optional<RefundPath> refund) {
        return new Gateway(asset, host, dice.account(), dice.hash(), dice.payload(), key, type, refund);
    }

    /** Tries until some member says that a quorum has stored the gateway. */
    void register(Gateway gateway, Runnable then) {
        Optional<CompletableFuture<Void>> attempt =
                anyMember().map(member -> member.begin(node -> node.registrar().register(gateway)));
        world.timeline().after(Duration.ofSeconds(1), () -> {
            if (attempt.filter(stored -> stored.state() == Future.State.SUCCESS).isPresent()) {
                then.run();
            } else {
                register(gateway, then);
            }
        });
    }

    /** One transaction, with an output for each amount. */
    List<CoinFacts.Paid> pay(Gateway gateway, List<Amount> amounts) {
        Bytes script = facts.coin().rules().script(gateway.lock());
        Bytes32 txid = facts.coin()
                .pay(amounts.stream().map(amount -> new Output(amount, script)).toList());
        return IntStream.range(0, amounts.size())
                .mapToObj(index -> facts.deposited(gateway, new Outpoint(txid, index), amounts.get(index)))
                .toList();
    }

    /** On the home host. */
    Burned burn(Amount amount) {
        return burn(facts.gateway(SimulatedHost.HOME), amount);
    }

    Burned burn(SimulatedGateway at, Amount amount) {
        Address address = world.newAddress(facts.coin());
        return burn(at, Bytes.utf8(address.text()), amount, Optional.of(address));
    }

    /** On the home host. */
    Burned burnToNoAddress(Bytes to, Amount amount) {
        return burn(facts.gateway(SimulatedHost.HOME), to, amount, Optional.empty());
    }

    private void payAnyGateway(Amount amount) {
        Gateway gateway = anyGateway(dice.chance(45) ? Optional.of(reclaimers.usualPath()) : Optional.empty());
        Runnable pay = () -> {
            CoinFacts.Paid paid = pay(gateway, List.of(amount)).getFirst();
            reclaimers.watch(paid, dice.chance(40));
            await(paid);
        };
        if (dice.chance(20)) {
            pay.run();
        } else {
            register(gateway, pay);
        }
    }

    /** Its refund opens too soon for a sweep. No honest node would show such an address, but a faulty one may. */
    private void payInHaste(Amount amount) {
        busy++;
        Gateway gateway = anyGateway(Optional.of(reclaimers.path(dice.between(SimulatedCoin.CONFIRMATIONS, 8))));
        register(gateway, () -> {
            CoinFacts.Paid paid = pay(gateway, List.of(amount)).getFirst();
            reclaimers.watch(paid, false);
            burnLater(paid);
        });
    }

    private Gateway anyGateway(Optional<RefundPath> refund) {
        RegistryState state = world.registry().settled();
        Gateway.Type type = facts.vaults(state).getFirst().isTaproot()
                ? dice.pick(List.of(Gateway.Type.LEGACY, Gateway.Type.SEGWIT, Gateway.Type.TAPROOT))
                : Gateway.Type.LEGACY;
        // Clients keep a key for days.
        PublicKey key = dice.pick(type == Gateway.Type.TAPROOT ? state.schnorrKeys() : state.groupKeys());
        return newGateway(world.anyHost(), key, type, refund);
    }

    private void await(CoinFacts.Paid paid) {
        if (dice.chance(20)) {
            claimLate(paid.outpoint());
        }
        burnLater(paid);
    }

    private Burned burn(SimulatedGateway at, Bytes to, Amount amount, Optional<Address> meant) {
        return facts.burned(at, at.burn(dice.hash(), Route.home(to), amount, dice.account()), meant);
    }

    private void spend(SimulatedGateway at, Amount tokens) {
        Amount half = new Amount(tokens.units().shiftRight(1));
        if (dice.chance(35)) {
            travellers.travel(at, half, abroad -> burn(abroad, half));
        } else {
            burn(at, half);
        }
        switch (dice.between(0, 7)) {
            case 0 -> burn(at, Bytes.utf8("no address"), half, Optional.empty());
            case 1 -> burn(at, facts.terms().payoutFee());
            case 2, 3 -> burn(at, half);
            case 4 -> travellers.blunder(at, half);
            default -> {}
        }
    }

    private void claimLate(Outpoint deposit) {
        unclaimed.add(deposit);
        world.timeline().after(dice.seconds(20, 50), () -> unclaimed.remove(deposit));
    }

    private void burnLater(CoinFacts.Paid deposit) {
        world.timeline().after(dice.seconds(1, 4), () -> {
            if (facts.isMinted(deposit)) {
                spend(facts.gateway(deposit), facts.earns(deposit).orElseThrow());
                busy--;
            } else if (!facts.isGone(deposit)
                    && (facts.earns(deposit).isPresent() || !isFinal(deposit))
                    && facts.coin().knows(deposit.outpoint().txid())) {
                burnLater(deposit);
            } else {
                busy--;
            }
        });
    }

    private boolean isFinal(CoinFacts.Paid deposit) {
        return facts.coin().confirmations(deposit.outpoint().txid()) >= SimulatedCoin.CONFIRMATIONS;
    }

    private void poll() {
        dice.pick(world.machines()).act(node -> {
            Transfers transfers = node.transfers(asset);
            facts.deposits().stream().filter(paid -> !facts.isMinted(paid)).forEach(paid -> claim(paid, transfers));
        });
    }

    private void claim(CoinFacts.Paid paid, Transfers transfers) {
        Optional<MintProgress> progress = transfers.deposit(paid.outpoint());
        // Members have to find a direct deposit from the chain alone.
        if (progress.isEmpty()
                && !paid.gateway().type().isDirect()
                && facts.coin().confirmations(paid.outpoint().txid()) > 0) {
            CompletableFuture<?> _ = transfers.submit(paid.gateway(), paid.outpoint());
        }
        progress.flatMap(MintProgress::approval)
                .filter(_ -> claiming && !unclaimed.contains(paid.outpoint()))
                .ifPresent(approval ->
                        travellers.mint(facts.gateway(paid), paid.claimOf(approval.amount()), approval.signature()));
    }

    private Optional<Member> anyMember() {
        return dice.pick(world.machines()).member();
    }
}
