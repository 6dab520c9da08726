package darknode.chains.host;

import darknode.base.DecodeException;
import darknode.chains.HostTables;
import darknode.chains.Network;
import darknode.chains.account.GasPrice;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is known of a host chain by its name alone. The manifest and the configuration may say otherwise. */
public final class HostPreset {
    private final String name;
    private final Map<String, String> table;

    private HostPreset(String name, Map<String, String> table) {
        this.name = name;
        this.table = table;
    }

    public static Optional<HostPreset> find(String name) {
        return Optional.ofNullable(HostTables.all().get(name)).map(table -> new HostPreset(name, table));
    }

    /** Ordered by name. */
    public static List<HostPreset> all() {
        return HostTables.all().entrySet().stream()
                .map(entry -> new HostPreset(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The chain's name, as in selectors. */
    public String name() {
        return name;
    }

    /** The symbol of the coin that pays for gas. */
    public String nativeSymbol() {
        return required("nativeSymbol");
    }

    public long chainId(Network network) {
        return Long.parseLong(required(network + ".chainId"));
    }

    public Finality finality() {
        return Finality.parse(required("finality"));
    }

    public GasPrice.Model gas() {
        return GasPrice.Model.parse(required("gas"));
    }

    /** The most blocks that its nodes take in one log query. */
    public int maxLogRange() {
        return Integer.parseInt(required("maxLogRange"));
    }

    /** Where its nodes serve HTTP unless told otherwise. */
    public int port() {
        return Integer.parseInt(required("port"));
    }

    /** What its addresses start with in Bech32, if they have that form besides the hexadecimal one. */
    public Optional<String> addressPrefix() {
        return Optional.ofNullable(table.get("addressPrefix"));
    }

    private String required(String key) {
        String value = table.get(key);
        if (value == null) {
            throw new DecodeException("the preset of " + name + " lacks " + key);
        }
        return value;
    }
}
