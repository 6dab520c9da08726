package darknode.node.config;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.host.HostPreset;
import darknode.chains.host.HostSettings;
import darknode.node.files.DurableFile;
import darknode.p2p.Limits;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.event.Level;

/**
 * One operator's settings. Paths that were read from a file are absolute.
 *
 * @param network the only kind that the manifest may be for
 * @param manifestHash the {@link Manifest#id} that the operator checked; empty until then
 * @param assets the chain nodes of each asset, by symbol, in order of preference
 * @param hosts by name
 */
public record NodeConfig(
        Optional<Network> network,
        Path manifestFile,
        Optional<Bytes32> manifestHash,
        Path dataFolder,
        Path keysFolder,
        Optional<Path> passphraseFile,
        Peers peers,
        Api api,
        HostPort admin,
        Map<String, List<Endpoint>> assets,
        Map<String, Host> hosts,
        PolicyConfig policy,
        Changes changes,
        Duration pollInterval,
        Logs logs,
        Adapters adapters) {
    public static final HostPort DEFAULT_P2P = new HostPort("0.0.0.0", 18514);
    public static final HostPort DEFAULT_API = HostPort.loopback(18515);
    public static final HostPort DEFAULT_ADMIN = HostPort.loopback(18516);
    public static final Duration DEFAULT_POLL_INTERVAL = Duration.ofSeconds(2);

    public NodeConfig {
        assets = Collections.unmodifiableMap(new TreeMap<>(assets));
        hosts = Collections.unmodifiableMap(new TreeMap<>(hosts));
    }

    /**
     * How this node meets others.
     *
     * @param advertise where others reach this node, if not at the address in the manifest
     * @param bootstrap nodes to dial besides the manifest's members
     */
    public record Peers(HostPort listen, Optional<HostPort> advertise, List<HostPort> bootstrap, Limits limits) {
        public Peers {
            bootstrap = List.copyOf(bootstrap);
        }

        public static Peers listeningOn(HostPort listen) {
            return new Peers(listen, Optional.empty(), List.of(), Limits.defaults());
        }
    }

    /**
     * The public listener.
     *
     * @param corsOrigins the sites whose pages may call it
     * @param watchMempool whether it shows deposits before they are mined
     * @param playground a local network's service that funds, mines and signs for the bridge page
     */
    public record Api(HostPort listen, List<String> corsOrigins, boolean watchMempool, Optional<HostPort> playground) {
        public Api {
            corsOrigins = List.copyOf(corsOrigins);
        }

        public Api(HostPort listen, List<String> corsOrigins, boolean watchMempool) {
            this(listen, corsOrigins, watchMempool, Optional.empty());
        }

        public static Api listeningOn(HostPort listen) {
            return new Api(listen, List.of(), true);
        }

        public URI url() {
            return listen.url();
        }
    }

    /**
     * What the node does unasked when the committee changes.
     *
     * @param gasKeyFile holds the key of an EVM account that pays for submitting
     * @param refreshAfter the age of an epoch at which the operator wants it refreshed
     */
    public record Changes(Optional<Path> gasKeyFile, Optional<Duration> refreshAfter) {
        public static final Changes BY_HAND = new Changes(Optional.empty(), Optional.empty());

        public Optional<PrivateKey> gasKey() {
            return gasKeyFile.map(EvmKey::read);
        }
    }

    public record Logs(Level level, boolean json) {
        public static final Logs DEFAULT = new Logs(Level.INFO, false);
    }

    /** A host chain's nodes, and the most blocks to ask them for in one log query. */
    public record Host(List<Endpoint> endpoints, int maxLogRange) {
        public Host {
            endpoints = List.copyOf(endpoints);
        }

        public static Host of(List<Endpoint> endpoints) {
            return new Host(endpoints, HostSettings.DEFAULT_LOG_RANGE);
        }

        /** With the log range of the host's preset, if it has one. */
        public static Host of(String name, List<Endpoint> endpoints) {
            return HostPreset.find(name)
                    .map(preset -> new Host(endpoints, preset.maxLogRange()))
                    .orElseGet(() -> of(endpoints));
        }
    }

    /** Reads this file and the environment; {@link Setup#load} also checks it against the manifest. Both load its plug-ins. */
    public static NodeConfig read(Path file) {
        return ConfigReader.read(ConfigReader.settings(file, System.getenv()));
    }

    /** Replaces the file in one step, with comments. Only its owner can read it, because URLs hold passwords. */
    public void write(Path file) throws IOException {
        DurableFile.replace(file, Bytes.utf8(new ConfigWriter(DurableFile.folderOf(file), false).toToml(this)));
    }

    /** As {@link #write} would write it, but with no password and no path in any URL. */
    public String show(Path file) {
        return new ConfigWriter(DurableFile.folderOf(file), true).toToml(this);
    }
}
