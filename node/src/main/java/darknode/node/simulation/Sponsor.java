package darknode.node.simulation;

import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.node.asset.Handover;
import darknode.node.committee.SignedAct;
import darknode.node.exchange.Endorsement;
import darknode.node.member.Member;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedRegistry;
import darknode.node.simulation.check.CoinFacts;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Whoever has gas: founds the network and donates the reserves, then submits each change that a node has ready. */
final class Sponsor {
    private final World world;
    private final SimulatedRegistry registry;
    private final Map<Act, Map<PublicKey, Signature>> endorsements = new LinkedHashMap<>();
    private final Set<String> neglected = new HashSet<>();
    private boolean working = true;

    Sponsor(World world) {
        this.world = world;
        this.registry = world.registry();
        world.timeline().every(() -> Duration.ofSeconds(1), this::advance);
    }

    boolean isDone() {
        return registry.latest().heads().size() == world.coins().size();
    }

    void setWorking(boolean on) {
        working = on;
    }

    /** Submits no handover on a host until it is attended again. */
    void neglect(String host) {
        neglected.add(host);
    }

    void attend(String host) {
        neglected.remove(host);
    }

    private void advance() {
        if (!isDone()) {
            found();
        } else if (working) {
            world.dice().pick(world.machines()).act(this::submitFrom);
        }
    }

    private void found() {
        world.machines()
                .forEach(machine -> machine.member()
                        .ifPresent(member ->
                                member.endorsements().forEach(endorsement -> count(machine.key(), endorsement))));
        for (CoinFacts facts : world.assets(CoinFacts.class)) {
            facts.vaults(registry.latest()).stream().findFirst().ifPresent(vault -> donate(facts.coin(), vault));
        }
    }

    private void count(PublicKey member, Endorsement endorsement) {
        Map<PublicKey, Signature> signatures = endorsements.computeIfAbsent(endorsement.act(), _ -> new TreeMap<>());
        signatures.put(member, endorsement.signature());
        if (registry.submit(endorsement.act(), signatures) && endorsement.act() instanceof Act.Epoch first) {
            world.assets().stream()
                    .flatMap(facts -> facts.gateways().stream())
                    .forEach(gateway ->
                            gateway.appoint(Account.of(first.groupKeys().getFirst())));
        }
    }

    private void submitFrom(Member member) {
        for (SignedAct signed : member.council().readyActs()) {
            if (!registry.submit(signed.act(), signed.signatures()) && isUpToDate(member)) {
                world.violations().add("the registry refused an act that a node called ready: " + signed.act());
            }
        }
        for (Handover handover : member.handovers()) {
            if (!neglected.contains(handover.host())) {
                world.asset(handover.asset())
                        .gateway(handover.host())
                        .rotate(handover.epoch(), handover.next(), handover.signature());
            }
        }
    }

    private boolean isUpToDate(Member member) {
        RegistryState view = member.registry().state().orElseThrow();
        return registry.latest().at(view.block()).equals(view);
    }

    /** Pays again if a reorganisation has taken the donation away. */
    private void donate(SimulatedCoin coin, Lock vault) {
        Output reserve = new Output(coin.pricing().reserve(), coin.rules().script(vault));
        boolean paid = registry.latest().heads().containsKey(coin.asset())
                || coin.mempool().stream()
                        .anyMatch(entry -> entry.transaction().outputs().contains(reserve))
                || coin.unspent().values().stream()
                        .anyMatch(found -> found.output().equals(reserve));
        if (!paid) {
            coin.pay(List.of(reserve));
        }
    }
}
