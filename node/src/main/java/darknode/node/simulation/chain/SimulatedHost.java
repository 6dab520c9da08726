package darknode.node.simulation.chain;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An EVM chain with a block a second, the registry and one gateway per asset. Members see only its final blocks. */
public final class SimulatedHost {
    public static final String NAME = "Ethereum";
    public static final long CHAIN_ID = 1;
    public static final Account REGISTRY = accountOf("registry");

    private static final int FINALITY = 3;

    private final InstantSource clock;
    private final Instant start;
    private final Map<Account, SimulatedGateway> gateways = new HashMap<>();
    private final SimulatedRegistry registry;

    /** The notice is that of a change of the fee schedule. */
    public SimulatedHost(InstantSource clock, List<PublicKey> founders, Duration notice) {
        this.clock = clock;
        this.start = clock.instant().minusSeconds(FINALITY);
        this.registry = new SimulatedRegistry(this, block(Height.ZERO), founders, notice);
    }

    public SimulatedGateway gateway(String asset) {
        return gateways.computeIfAbsent(accountOf(asset), address -> new SimulatedGateway(this, address));
    }

    public SimulatedRegistry registry() {
        return registry;
    }

    SimulatedGateway gatewayAt(Account address) {
        return Objects.requireNonNull(gateways.get(address));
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
