package darknode.node.localnet;

import darknode.chains.ChainException;
import darknode.infra.Faucet;
import darknode.infra.InfraException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Mines a block on each of a local network's coin chains at a steady pace. */
public final class AutoMiner {
    private static final Logger LOG = LoggerFactory.getLogger(AutoMiner.class);
    private static final Duration BLOCK_INTERVAL = Duration.ofSeconds(2);

    private AutoMiner() {}

    /** Runs until the process is ended. */
    public static void run(LocalNetwork network) throws InterruptedException {
        Set<String> assets = network.description().assets().keySet();
        Map<String, Faucet> faucets = new HashMap<>();
        Set<String> failing = new HashSet<>();
        while (true) {
            for (String asset : assets) {
                try {
                    faucets.computeIfAbsent(asset, network::faucet).mine(1);
                    failing.remove(asset);
                } catch (ChainException | InfraException e) {
                    if (failing.add(asset)) {
                        LOG.warn("Cannot mine {}, and will keep trying: {}", asset, e.getMessage());
                    }
                }
            }
            Thread.sleep(BLOCK_INTERVAL);
        }
    }
}
