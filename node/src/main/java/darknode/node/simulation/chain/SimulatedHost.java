package darknode.node.simulation.chain;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.bridge.schedule.Destination;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An EVM chain with one gateway per asset. Members see only its final blocks. */
public final class SimulatedHost {
    public static final String HOME = "Ethereum";
    public static final String SECOND = "Harmony";

    private final Destination destination;
    private final long chainId;
    private final int blockSeconds;
    private final int finality;
    private final InstantSource clock;
    private final Instant start;
    private final Map<Account, SimulatedGateway> gateways = new HashMap<>();

    private SimulatedHost(Destination destination, long chainId, int blockSeconds, int finality, InstantSource clock) {
        this.destination = destination;
        this.chainId = chainId;
        this.blockSeconds = blockSeconds;
        this.finality = finality;
        this.clock = clock;
        this.start = clock.instant().minusSeconds((long) finality * blockSeconds);
    }

    /** The registry's host. It makes a block a second, which is final under three more. */
    public static SimulatedHost home(InstantSource clock) {
        return new SimulatedHost(new Destination(HOME, Optional.empty()), 1, 1, 3, clock);
    }

    /** It makes a block every two seconds, and also writes its accounts in Bech32. */
    public static SimulatedHost second(InstantSource clock, int finality) {
        return new SimulatedHost(new Destination(SECOND, Optional.of("one")), 1_666_600_000, 2, finality, clock);
    }

    public String name() {
        return destination.host();
    }

    public long chainId() {
        return chainId;
    }

    public Destination destination() {
        return destination;
    }

    /** An asset's gateways have the same address on every host, so only the chain id tells their digests apart. */
    public SimulatedGateway deploy(String asset, SimulatedGateway.Kind kind) {
        SimulatedGateway gateway = new SimulatedGateway(this, asset, accountOf(asset), kind);
        gateways.put(gateway.address(), gateway);
        return gateway;
    }

    public boolean isFinal(BlockRef block) {
        return !block.height().isAbove(finalHeight());
    }

    SimulatedGateway gatewayAt(Account address) {
        return Objects.requireNonNull(gateways.get(address));
    }

    /** The block that a transaction sent now goes into. */
    BlockRef pending() {
        return block(finalHeight().plus(finality));
    }

    /** The last block that takes no more transactions. */
    Height tip() {
        return finalHeight().plus(finality - 1);
    }

    Height finalHeight() {
        return new Height(Duration.between(start, clock.instant()).toSeconds() / blockSeconds - finality);
    }

    BlockRef block(Height height) {
        return new BlockRef(
                height,
                Bytes32.of(BigInteger.valueOf(height.value())),
                start.plusSeconds(height.value() * blockSeconds));
    }

    static Account accountOf(String name) {
        return new Account(Hashes.hash160(Bytes.utf8(name)));
    }
}
