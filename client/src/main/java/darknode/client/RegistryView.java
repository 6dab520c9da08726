package darknode.client;

import darknode.base.curve.PublicKey;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.host.Finality;
import darknode.chains.host.HostChain;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.RegistryReader;
import darknode.contracts.RegistryState;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** The DarknodeRegistry at its newest block, read again every few seconds. */
final class RegistryView {
    private static final Duration FRESH_FOR = Duration.ofSeconds(5);

    private final HostChain home;
    private final DarknodeRegistry registry;
    private final RegistryReader reader;
    private final InstantSource clock;
    private Optional<RegistryState> lastRead = Optional.empty();
    private Instant readAt = Instant.EPOCH;

    RegistryView(HostChain home, Account address, InstantSource clock) {
        this.home = home;
        this.registry = new DarknodeRegistry(home, address);
        this.reader = registry.reader(new Finality.Depth(0));
        this.clock = clock;
    }

    synchronized RegistryState recent() {
        return lastRead.filter(
                        _ -> Duration.between(readAt, clock.instant()).abs().compareTo(FRESH_FOR) < 0)
                .orElseGet(this::fresh);
    }

    synchronized RegistryState fresh() {
        RegistryState state = reader.read();
        lastRead = Optional.of(state);
        readAt = clock.instant();
        return state;
    }

    /** The newest key that is final. Nodes serve no later one, and a reorganisation could still replace it. */
    PublicKey keyInUse() {
        List<PublicKey> keys = fresh().groupKeys();
        if (keys.isEmpty()) {
            throw new ChainException("the committee has no key yet");
        }
        return keys.size() == 1 ? keys.getFirst() : finalKey().orElse(keys.getFirst());
    }

    private Optional<PublicKey> finalKey() {
        try {
            return registry.epochAt(home.finalized().height()).groupKeys().stream()
                    .findFirst();
        } catch (ChainException noFinalizedTag) {
            // Then it is left to the node to refuse a key that is too new.
            return Optional.empty();
        }
    }
}
