package darknode.node.simulation;

import darknode.base.curve.PublicKey;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.contracts.Act;
import darknode.node.exchange.Endorsement;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedHost;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Founds a simulated network: relays each act that a quorum endorses, and donates the reserves. */
final class Sponsor {
    private final World world;
    private final Map<Act, Set<PublicKey>> endorsers = new LinkedHashMap<>();

    Sponsor(World world) {
        this.world = world;
        world.timeline().every(() -> Duration.ofSeconds(1), this::advance);
    }

    boolean isDone() {
        return world.host().registry().heads().size() == world.coins().size();
    }

    private void advance() {
        if (isDone()) {
            return;
        }
        world.machines()
                .forEach(machine -> machine.member()
                        .ifPresent(member ->
                                member.endorsements().forEach(endorsement -> count(machine.key(), endorsement))));
        world.groupKey().ifPresent(key -> world.coins().forEach(coin -> donate(coin, key)));
    }

    private void count(PublicKey member, Endorsement endorsement) {
        Act act = endorsement.act();
        Set<PublicKey> signed = endorsers.computeIfAbsent(act, _ -> new HashSet<>());
        if (member.verifies(act.digest(SimulatedHost.CHAIN_ID, SimulatedHost.REGISTRY), endorsement.signature())
                && signed.add(member)
                && signed.size() == world.context().committee().quorum()) {
            world.host().record(act);
        }
    }

    /** Pays again if a reorganisation has taken the donation away. */
    private void donate(SimulatedCoin coin, PublicKey key) {
        Output reserve = new Output(coin.pricing().reserve(), coin.rules().script(new Lock.Key(key)));
        boolean paid = world.host().registry().heads().containsKey(coin.asset())
                || coin.mempool().stream()
                        .anyMatch(entry -> entry.transaction().outputs().contains(reserve))
                || coin.unspent().values().stream()
                        .anyMatch(found -> found.output().equals(reserve));
        if (!paid) {
            coin.pay(List.of(reserve));
        }
    }
}
