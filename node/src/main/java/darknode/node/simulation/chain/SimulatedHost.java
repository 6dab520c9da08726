package darknode.node.simulation.chain;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** An EVM chain with a block a second, the registry and one gateway per asset. Members see only its final blocks. */
public final class SimulatedHost {
    public static final String NAME = "Ethereum";
    public static final long CHAIN_ID = 1;
    public static final Account REGISTRY = accountOf("registry");

    private static final int FINALITY = 3;
    private static final Duration NOTICE = Duration.ofDays(1);

    private final InstantSource clock;
    private final Instant start;
    private final Map<Account, SimulatedGateway> gateways = new HashMap<>();
    private final List<RegistryState> registry = new ArrayList<>();

    public SimulatedHost(InstantSource clock, List<PublicKey> founders) {
        this.clock = clock;
        this.start = clock.instant().minusSeconds(FINALITY);
        registry.add(new RegistryState(
                block(Height.ZERO),
                0,
                founders,
                List.of(),
                Bytes32.ZERO,
                Map.of(),
                List.of(),
                NOTICE,
                List.of(),
                start,
                0,
                Optional.empty()));
    }

    public SimulatedGateway gateway(String asset) {
        return gateways.computeIfAbsent(accountOf(asset), address -> new SimulatedGateway(this, address));
    }

    public RegistryState registry() {
        return registry.getLast();
    }

    /** Records an act that a quorum has signed, unless its place is taken. */
    public void record(Act act) {
        RegistryState now = registry();
        Map<String, RegistryState.FirstHead> heads = new TreeMap<>(now.heads());
        List<RegistryState.ScheduleEntry> schedules = new ArrayList<>(now.schedules());
        Optional<Act.Epoch> epoch = Optional.empty();
        switch (act) {
            case Act.Epoch first -> epoch = Optional.of(first).filter(_ -> now.epoch() == 0);
            case Act.Head head ->
                heads.putIfAbsent(head.asset(), new RegistryState.FirstHead(head.outpoint(), head.height()));
            case Act.Schedule schedule -> {
                if (schedules.isEmpty()) {
                    schedules.add(new RegistryState.ScheduleEntry(Instant.EPOCH, schedule.content()));
                }
            }
            case Act.Recovery _, Act.Veto _ ->
                throw new IllegalArgumentException("the simulated registry has no recovery");
        }
        registry.add(new RegistryState(
                pending(),
                epoch.map(Act.Epoch::number).orElse(now.epoch()),
                now.members(),
                epoch.map(Act.Epoch::groupKeys).orElse(now.groupKeys()),
                epoch.map(Act.Epoch::sharingHash).orElse(now.sharingHash()),
                heads,
                schedules,
                NOTICE,
                epoch.map(Act.Epoch::epochKeys).orElse(now.epochKeys()),
                epoch.isPresent() ? pending().time() : now.epochStarted(),
                now.recoveries(),
                now.recovery()));
    }

    Account authority() {
        return registry().groupKeys().stream().map(Account::of).findFirst().orElse(Account.ZERO);
    }

    SimulatedGateway gatewayAt(Account address) {
        return Objects.requireNonNull(gateways.get(address));
    }

    RegistryState registryAt(Height height) {
        return registry.reversed().stream()
                .filter(state -> !state.block().height().isAbove(height))
                .findFirst()
                .orElseThrow()
                .at(block(height));
    }

    /** The block that a transaction sent now goes into. */
    BlockRef pending() {
        return block(finalHeight().plus(FINALITY));
    }

    Height finalHeight() {
        return new Height(Duration.between(start, clock.instant()).toSeconds() - FINALITY);
    }

    BlockRef block(Height height) {
        return new BlockRef(height, Bytes32.of(BigInteger.valueOf(height.value())), start.plusSeconds(height.value()));
    }

    private static Account accountOf(String name) {
        return new Account(Hashes.hash160(Bytes.utf8(name)));
    }
}
