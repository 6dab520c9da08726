package darknode.node.simulation;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.member.Member;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.Facts;
import darknode.node.transfer.BurnProgress;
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

/** The users of one asset. They ask any member, as often as it takes, and hand what they get to the gateway. */
final class Users {
    private final World world;
    private final Dice dice;
    private final Facts facts;
    private final String asset;
    private final Set<Outpoint> unclaimed = new HashSet<>();
    private boolean claiming = true;
    private int busy;

    Users(World world, Facts facts) {
        this.world = world;
        this.dice = world.dice();
        this.facts = facts;
        this.asset = facts.coin().asset();
        world.timeline().every(() -> dice.millis(500, 1500), this::poll);
    }

    /** Whether nobody is waiting to pay or to burn. */
    boolean areIdle() {
        return busy == 0;
    }

    /** Whether they hand in their approvals and refunds. */
    void setClaiming(boolean on) {
        claiming = on;
    }

    /** One user's visit, with its mistakes: a deposit, and once that is minted, a burn or two. */
    void visit(Duration delay) {
        busy++;
        world.timeline().after(delay, () -> {
            // Clients keep a key for days.
            Gateway gateway = newGateway(dice.pick(world.registry().settled().groupKeys()));
            Amount amount = dice.chance(10)
                    ? facts.terms().minimumDeposit().minus(Amount.of(1))
                    : facts.terms().payoutFee().times(dice.between(10, 500));
            Runnable pay = () -> {
                Facts.Paid paid = pay(gateway, List.of(amount)).getFirst();
                if (dice.chance(20)) {
                    claimLate(paid.outpoint());
                }
                burnLater(paid);
            };
            if (dice.chance(20)) {
                pay.run();
            } else {
                register(gateway, pay);
            }
        });
    }

    /** A late deposit to a retired key, which former members then try to spend. */
    void visitAndBeRobbed(PublicKey retired) {
        busy++;
        Gateway gateway = newGateway(retired);
        register(gateway, () -> {
            Facts.Paid paid = pay(gateway, List.of(facts.terms().payoutFee().times(dice.between(10, 500))))
                    .getFirst();
            world.timeline().after(dice.seconds(0, 15), () -> {
                facts.coin().steal(paid.outpoint());
                burnLater(paid);
            });
        });
    }

    Gateway newGateway(PublicKey key) {
        return new Gateway(asset, SimulatedHost.NAME, dice.account(), dice.hash(), Bytes.EMPTY, key);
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
    List<Facts.Paid> pay(Gateway gateway, List<Amount> amounts) {
        Bytes script = facts.coin().rules().script(gateway.lock());
        Bytes32 txid = facts.coin()
                .pay(amounts.stream().map(amount -> new Output(amount, script)).toList());
        return IntStream.range(0, amounts.size())
                .mapToObj(index -> facts.deposited(gateway, new Outpoint(txid, index), amounts.get(index)))
                .toList();
    }

    Facts.Burned burn(Amount amount) {
        Address address = world.newAddress(facts.coin());
        return facts.burned(
                facts.gateway().burn(Bytes.utf8(address.text()), amount, dice.account()), Optional.of(address));
    }

    Facts.Burned burnToNoAddress(Bytes to, Amount amount) {
        return facts.burned(facts.gateway().burn(to, amount, dice.account()), Optional.empty());
    }

    private void claimLate(Outpoint deposit) {
        unclaimed.add(deposit);
        world.timeline().after(dice.seconds(20, 50), () -> unclaimed.remove(deposit));
    }

    private void burnLater(Facts.Paid deposit) {
        world.timeline().after(dice.seconds(1, 4), () -> {
            if (facts.gateway().isMinted(deposit.nHash())) {
                Amount half =
                        new Amount(facts.earns(deposit).orElseThrow().units().shiftRight(1));
                burn(half);
                switch (dice.between(0, 5)) {
                    case 0 -> burnToNoAddress(Bytes.utf8("no address"), half);
                    case 1 -> burn(facts.terms().payoutFee());
                    case 2, 3 -> burn(half);
                    default -> {}
                }
                busy--;
            } else if (!facts.isStolen(deposit)
                    && (facts.earns(deposit).isPresent() || !isFinal(deposit))
                    && facts.coin().knows(deposit.outpoint().txid())) {
                burnLater(deposit);
            } else {
                busy--;
            }
        });
    }

    private boolean isFinal(Facts.Paid deposit) {
        return facts.coin().confirmations(deposit.outpoint().txid()) >= SimulatedCoin.CONFIRMATIONS;
    }

    private void poll() {
        dice.pick(world.machines()).act(node -> {
            Transfers transfers = node.transfers(asset);
            facts.deposits().stream()
                    .filter(paid -> !facts.gateway().isMinted(paid.nHash()))
                    .forEach(paid -> claim(paid, transfers));
            facts.burns().forEach(burn -> reclaim(burn.event().counter(), transfers));
        });
    }

    private void claim(Facts.Paid paid, Transfers transfers) {
        Optional<MintProgress> progress = transfers.deposit(paid.outpoint());
        if (progress.isEmpty() && facts.coin().confirmations(paid.outpoint().txid()) > 0) {
            CompletableFuture<?> _ = transfers.submit(paid.gateway(), paid.outpoint());
        }
        progress.flatMap(MintProgress::approval)
                .filter(_ -> claiming && !unclaimed.contains(paid.outpoint()))
                .ifPresent(approval -> {
                    if (!facts.gateway().mint(paid.gateway(), paid.nHash(), approval.amount(), approval.signature())
                            && !isByRetiredKey(
                                    SimulatedGateway.mintDigest(paid.gateway(), paid.nHash(), approval.amount()),
                                    approval.signature())) {
                        world.violations().add("the gateway refused the approval of " + paid.outpoint());
                    }
                });
    }

    private void reclaim(long counter, Transfers transfers) {
        transfers
                .burn(SimulatedHost.NAME, counter)
                .flatMap(BurnProgress::refund)
                .filter(_ -> claiming)
                .ifPresent(signature -> {
                    if (!facts.gateway().isRefunded(counter)
                            && !facts.gateway().refund(counter, signature)
                            && !isByRetiredKey(facts.gateway().refundDigest(counter), signature)) {
                        world.violations().add("the gateway refused the refund of burn " + counter);
                    }
                });
    }

    /** A node that has not seen a handover yet offers what the former authority signed. The user comes back later. */
    private boolean isByRetiredKey(Bytes32 digest, Signature signature) {
        return world.registry().latest().groupKeys().stream().skip(1).anyMatch(key -> key.verifies(digest, signature));
    }

    private Optional<Member> anyMember() {
        return dice.pick(world.machines()).member();
    }
}
