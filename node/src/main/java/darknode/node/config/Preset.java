package darknode.node.config;

import darknode.base.Amount;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;

/** Careful first settings for a coin on one kind of network, from the resource {@code presets/ASSET.properties}. */
public record Preset(int confirmations, Optional<Endpoint> endpoint, PolicyConfig.Limits limits) {
    // For a coin with no preset: an hour of Bitcoin, and no more than a starting point for any other.
    private static final String FALLBACK_CONFIRMATIONS = "6";

    public static Preset of(UtxoAdapter coin, Network network) {
        Properties table = load(coin);
        Function<String, Optional<String>> entry = key -> Optional.ofNullable(table.getProperty(network + "." + key));
        Function<String, Optional<Amount>> coins =
                key -> entry.apply(key).map(text -> Amount.parseCoins(text, coin.decimals()));
        return new Preset(
                Integer.parseInt(entry.apply("confirmations").orElse(FALLBACK_CONFIRMATIONS)),
                entry.apply("port")
                        .map(port -> new Endpoint(
                                HostPort.loopback(Integer.parseInt(port)).url(),
                                entry.apply("cookie").map(Path.of(System.getProperty("user.home"))::resolve))),
                new PolicyConfig.Limits(coins.apply("approveUpTo"), coins.apply("dailyLimit"), Optional.empty()));
    }

    private static Properties load(UtxoAdapter coin) {
        Properties table = new Properties();
        // Through the adapter, so that a plug-in can bring its own.
        try (InputStream in =
                coin.getClass().getResourceAsStream("/darknode/node/config/presets/" + coin.asset() + ".properties")) {
            if (in != null) {
                table.load(in);
            }
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
