package darknode.client;

import darknode.bridge.vault.GroupKeys;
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

    GroupKeys recentKeys() {
        return keysOf(recent());
    }

    GroupKeys freshKeys() {
        return keysOf(fresh());
    }

    /** The newest keys that are final. Nodes serve no later ones, and a reorganisation could still replace those. */
    GroupKeys keysInUse() {
        GroupKeys keys = freshKeys();
        if (keys.ecdsa().isEmpty()) {
            throw new ChainException("the committee has no key yet");
        }
        return keys.ecdsa().size() == 1 ? keys : finalKeys().orElse(keys);
    }

    private Optional<GroupKeys> finalKeys() {
        try {
            return Optional.of(registry.epochAt(home.finalized().height()))
                    .filter(epoch -> !epoch.groupKeys().isEmpty())
                    .map(epoch -> new GroupKeys(epoch.groupKeys(), epoch.schnorrKeys()));
        } catch (ChainException noFinalizedTag) {
            // Then it is left to the node to refuse a key that is too new.
            return Optional.empty();
        }
    }

    private static GroupKeys keysOf(RegistryState state) {
        return new GroupKeys(state.groupKeys(), state.schnorrKeys());
    }
}
