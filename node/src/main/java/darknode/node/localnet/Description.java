package darknode.node.localnet;

import com.fasterxml.jackson.annotation.JsonProperty;
import darknode.base.Bytes;
import darknode.base.Text;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoRules;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The content of {@code localnet.json}: where everything listens, and what a client needs to use it. */
public record Description(
        int version,
        String groupKey,
        String darknodeRegistry,
        boolean autoMine,
        List<Node> nodes,
        Map<String, Asset> assets,
        Map<String, Token> tokens,
        Map<String, Host> hosts) {
    static final int VERSION = 1;

    /** One sitting member. Its {@code config} is relative to the network's folder. */
    public record Node(String identity, URI api, String p2p, String admin, String config, long pid) {
        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public URI console() {
            return HostPort.parse(admin).url().resolve("/console/");
        }

        Node withPid(long next) {
            return new Node(identity, api, p2p, admin, config, next);
        }
    }

    /** One coin's chain. */
    public record Asset(URI rpc, int confirmations, String software, String vault) {}

    /** One asset that starts on a host. Its {@code contract} is an address, or {@code native}. */
    public record Token(String host, String contract, int decimals) {
        static Token of(Manifest.Token token) {
            return new Token(
                    token.host(), token.contract().map(Account::toString).orElse("native"), token.decimals());
        }
    }

    /**
     * One EVM chain.
     *
     * @param registry the gateway registry
     * @param fundedKey is the same on every host, holds gas and the sample tokens, and is left to clients
     * @param deployerKey owns the gateway registry, and receives the gateways' fees
     */
    public record Host(
            URI rpc, long chainId, String registry, String basicBridge, String fundedKey, String deployerKey) {
        @Override
        public String toString() {
            return "Host[" + rpc + "]";
        }
    }

    /** The bridge page, as the first node serves it. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public URI app() {
        return node(0).api().resolve("/app/");
    }

    public Node node(int number) {
        if (number < 0 || number >= nodes.size()) {
            throw new IllegalArgumentException(
                    "there is no node " + number + "; they are numbered 0 to " + (nodes.size() - 1));
        }
        return nodes.get(number);
    }

    public Asset asset(String symbol) {
        return find(
                assets,
                symbol,
                "asset",
                Stream.concat(assets.keySet().stream(), tokens.keySet().stream())
                        .toList());
    }

    public Host host(String name) {
        return find(hosts, name, "host", hosts.keySet());
    }

    Description withCommittee(List<Node> members, GroupKeys keys, Manifest manifest) {
        Map<String, Asset> moved = new LinkedHashMap<>();
        assets.forEach((symbol, asset) -> {
            UtxoRules rules = manifest.adapter(symbol).rules(Network.REGTEST);
            String vault = keys.vaultAddress(rules).orElseThrow().text();
            moved.put(symbol, new Asset(asset.rpc(), asset.confirmations(), asset.software(), vault));
        });
        return new Description(
                version,
                keys.ecdsa().getFirst().compressed().toHex(),
                darknodeRegistry,
                autoMine,
                members,
                moved,
                tokens,
                hosts);
    }

    /** Changes nothing for a node that is no member. */
    Description withPid(NodeFolder folder, long pid) {
        List<Node> next = nodes.stream()
                .map(node -> node.config().equals(folder.relativeConfig()) ? node.withPid(pid) : node)
                .toList();
        return new Description(version, groupKey, darknodeRegistry, autoMine, next, assets, tokens, hosts);
    }

    static Description read(Path file) {
        try {
            JsonNode json = JsonMapper.shared().readTree(Files.readAllBytes(file));
            // Earlier versions wrote none.
            if (json instanceof ObjectNode fields) {
                fields.withObjectProperty("tokens");
            }
            Description read = JsonMapper.shared()
                    .readerFor(Description.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(json.toString());
            if (read == null || read.version != VERSION) {
                throw new LocalnetException(file + " was not written by this version of Darknode");
            }
            return read;
        } catch (JacksonException e) {
            throw new LocalnetException(
                    file + " is damaged; end the network with 'localnet down' and start it again", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void write(Path file) throws IOException {
        String json = JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(this);
        DurableFile.replace(file, Bytes.utf8(json + "\n"));
    }

    private static <T> T find(Map<String, T> known, String name, String kind, Collection<String> choices) {
        return Optional.ofNullable(known.get(name))
                .orElseThrow(() -> new IllegalArgumentException("this network has no " + kind + " '"
                        + Text.printable(name) + "', only " + String.join(", ", choices)));
    }

    @Override
    public String toString() {
        return "Description[" + nodes.size() + " nodes, " + assets.keySet() + ", " + hosts.keySet() + "]";
    }
}
