package darknode.node.simulation;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.node.simulation.chain.Claim;
import darknode.node.simulation.chain.Route;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.Facts;
import darknode.node.transfer.BurnProgress;
import darknode.node.transfer.Transfers;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The users who take one asset from host to host. They hand in whatever any member offers for any of its burns. */
final class Travellers {
    private final World world;
    private final Dice dice;
    private final Facts facts;
    private final Set<Burned> forgotten = new HashSet<>();
    private boolean claiming = true;
    private int busy;

    /** Each earns a refund. */
    enum Mistake {
        UNKNOWN_CHAIN,
        SAME_HOST,
        BAD_RECIPIENT,
        BELOW_THE_MINIMUM
    }

    Travellers(World world, Facts facts) {
        this.world = world;
        this.dice = world.dice();
        this.facts = facts;
        world.timeline().every(() -> dice.millis(500, 1500), this::poll);
    }

    /** Whether nobody is waiting to lock or to arrive. */
    boolean areIdle() {
        return busy == 0;
    }

    /** Whether they ask for their approvals and refunds, and hand them in. */
    void setClaiming(boolean on) {
        claiming = on;
    }

    /** One user's visit to a lock gateway: a lock, and once that is minted, a burn that releases half. */
    void visit(SimulatedGateway lock, Duration delay) {
        busy++;
        world.timeline().after(delay, () -> {
            Amount half = dice.amountOfBits(dice.between(70, 240));
            travel(lock, half.times(2), abroad -> {
                travel(abroad, half, _ -> {});
                if (dice.chance(30)) {
                    blunder(abroad, half);
                }
            });
            if (dice.chance(40)) {
                blunder(lock, half);
            }
            busy--;
        });
    }

    /** A move in any of the ways that it may be written. Once it is claimed, its user goes on at the other gateway. */
    void travel(SimulatedGateway from, Amount amount, Consumer<SimulatedGateway> then) {
        SimulatedGateway destination = across(from);
        Account recipient = dice.account();
        Burned burn = send(from, anyRoute(destination, recipient), amount, Optional.of(recipient));
        if (dice.chance(20)) {
            forgotten.add(burn);
            world.timeline().after(dice.seconds(20, 50), () -> forgotten.remove(burn));
        }
        busy++;
        await(burn, () -> then.accept(destination));
    }

    /** A plain move to the other host. */
    Burned move(String from, Amount amount) {
        SimulatedGateway gateway = facts.gateway(from);
        Account recipient = dice.account();
        return send(
                gateway, Route.to(across(gateway).host().name(), recipient.toString()), amount, Optional.of(recipient));
    }

    /** Takes up to this amount. */
    void blunder(SimulatedGateway from, Amount amount) {
        Mistake mistake = dice.pick(List.of(Mistake.values()));
        world.count(mistake);
        blunder(from, amount, mistake);
    }

    Burned blunder(SimulatedGateway from, Amount amount, Mistake mistake) {
        SimulatedHost other = across(from).host();
        Account user = dice.account();
        Optional<Account> meant = Optional.of(user);
        return switch (mistake) {
            case UNKNOWN_CHAIN -> send(from, Route.to("Atlantis", user.toString()), amount, meant);
            case SAME_HOST -> send(from, Route.to(from.host().name(), user.toString()), amount, meant);
            case BAD_RECIPIENT -> send(from, Route.to(other.name(), nobodyOn(other)), amount, Optional.empty());
            case BELOW_THE_MINIMUM ->
                send(
                        from,
                        Route.to(other.name(), user.toString()),
                        facts.terms().minimum().minus(Amount.of(1)),
                        meant);
        };
    }

    private Burned send(SimulatedGateway from, Route route, Amount amount, Optional<Account> recipient) {
        String host = route.chain().isEmpty() ? facts.terms().chain() : route.chain();
        return facts.moved(from, from.burn(dice.hash(), route, amount, dice.account()), host, recipient);
    }

    private Route anyRoute(SimulatedGateway destination, Account recipient) {
        String spelled = destination
                .host()
                .destination()
                .addressPrefix()
                .filter(_ -> dice.chance(50))
                .map(prefix -> Route.bech32(prefix, recipient))
                .orElseGet(recipient::toString);
        if (destination.kind() == SimulatedGateway.Kind.LOCK && dice.chance(40)) {
            return Route.home(Bytes.utf8(spelled));
        }
        return Route.to(destination.host().name(), spelled).carrying(dice.payload());
    }

    private String nobodyOn(SimulatedHost host) {
        String bech32 = Route.bech32("one", dice.account());
        // A host without a prefix does not take even a whole one.
        int kept = bech32.length() - (host.destination().addressPrefix().isPresent() ? 1 : 0);
        return dice.pick(List.of("no address", Account.ZERO.toString(), bech32.substring(0, kept)));
    }

    private SimulatedGateway across(SimulatedGateway from) {
        return facts.gateways().stream()
                .filter(gateway -> !gateway.equals(from))
                .findFirst()
                .orElseThrow();
    }

    private void await(Burned move, Runnable then) {
        world.timeline().after(dice.seconds(1, 4), () -> {
            if (move.hasArrived()) {
                then.run();
                busy--;
            } else {
                await(move, then);
            }
        });
    }

    private void poll() {
        dice.pick(world.machines()).act(node -> {
            Transfers transfers = node.transfers(facts.asset());
            facts.burns().stream()
                    .filter(burn -> claiming && !forgotten.contains(burn))
                    .forEach(burn -> transfers
                            .burn(burn.gateway().host().name(), burn.event().counter())
                            .ifPresent(progress -> claim(burn, progress)));
        });
    }

    private void claim(Burned burn, BurnProgress progress) {
        progress.refund().ifPresent(signature -> refund(burn, signature));
        progress.move()
                .ifPresent(move -> progress.approval()
                        .ifPresent(signature -> mint(facts.gateway(move.host()), burn.claimBy(move.to()), signature)));
    }

    private void refund(Burned burn, Signature signature) {
        long counter = burn.event().counter();
        if (!burn.isRefunded()
                && !burn.gateway().refund(counter, signature)
                && !isByRetiredKey(burn.gateway().refundDigest(counter), signature)) {
            world.violations().add("the gateway refused the refund of " + burn);
        }
    }

    /** Mints or releases, unless that has been done. */
    void mint(SimulatedGateway gateway, Claim claim, Signature signature) {
        if (!gateway.isMinted(claim.nHash())
                && !gateway.mint(claim, signature)
                && !isByRetiredKey(gateway.digest(claim), signature)) {
            world.violations().add(gateway + " refused the approval of " + claim);
        }
    }

    /** A node that has not seen a handover yet offers what the former authority signed. The user comes back later. */
    private boolean isByRetiredKey(Bytes32 digest, Signature signature) {
        return world.registry().latest().groupKeys().stream().skip(1).anyMatch(key -> key.verifies(digest, signature));
    }
}
