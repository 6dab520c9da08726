package darknode.node.config;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.schedule.Names;
import darknode.chains.fork.ForkTable;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A fork's table as the configuration and the manifest hold it. They differ only in how they spell keys. */
public final class ForkSettings {
    private static final List<String> KEYS = List.of(
            "chain",
            "decimals",
            "genesis",
            "p2pkh_prefix",
            "p2sh_prefix",
            "segwit_prefix",
            "min_fee_rate",
            "replacement_increment",
            "dust",
            "max_transaction_size",
            "coinbase_maturity",
            "longest_gap");
    private static final int MAX_PREFIX = 255;
    // Ten thousand coins. The fees that are worked out from it still fit into a long.
    private static final long MAX_UNITS = 1_000_000_000_000L;
    // The vault's fullest transaction must fit, and none is larger than a block.
    private static final int LEAST_SIZE_LIMIT = 70_000;
    private static final int MOST_SIZE_LIMIT = 1_000_000;
    private static final int MAX_MATURITY = 100_000;
    private static final Duration LEAST_GAP = Duration.ofMinutes(1);
    private static final Duration MOST_GAP = Duration.ofDays(30);

    // Bitcoin's. A manifest may leave these out too, so they can never change.
    private static final int USUAL_SIZE_LIMIT = 100_000;
    private static final int USUAL_MATURITY = 100;
    private static final Duration USUAL_GAP = Duration.ofHours(3);

    static final ForkSettings TOML = new ForkSettings(UnaryOperator.identity());
    static final ForkSettings JSON = new ForkSettings(key -> Pattern.compile("_(.)")
            .matcher(key)
            .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT)));

    private final UnaryOperator<String> spelling;

    private ForkSettings(UnaryOperator<String> spelling) {
        this.spelling = spelling;
    }

    /** The tables of a file that has only {@code [assets.SYMBOL.fork]} sections, as in a configuration. */
    public static List<ForkTable> read(Path file) {
        Setting assets = TomlSettings.read(file).allowing("assets").section("assets");
        if (assets.entries().isEmpty()) {
            throw assets.mistake("missing; start the table with a line such as [assets.XYZ.fork]");
        }
        return assets.entries().entrySet().stream()
                .map(asset -> TOML.read(
                        asset.getKey(), asset.getValue().allowing("fork").get("fork")))
                .toList();
    }

    ForkTable read(String symbol, Setting table) {
        table.allowing(KEYS.stream().map(spelling).toArray(String[]::new));
        return table.checked(() -> new ForkTable(
                Names.check(symbol),
                get(table, "chain").text(Names::check),
                find(table, "decimals")
                        .map(decimals -> decimals.count(0, ForkTable.MAX_DECIMALS))
                        .orElse(ForkTable.MAX_DECIMALS),
                get(table, "genesis").text(Bytes32::fromHex),
                get(table, "p2pkh_prefix").count(0, MAX_PREFIX),
                get(table, "p2sh_prefix").count(0, MAX_PREFIX),
                find(table, "segwit_prefix").map(ForkSettings::segwitPrefix),
                policy(table),
                find(table, "longest_gap").map(ForkSettings::gap).orElse(USUAL_GAP)));
    }

    /** Every value, defaults too, as text or a number. */
    Map<String, Object> fields(ForkTable table) {
        RelayPolicy policy = table.policy();
        Map<String, Object> fields = new LinkedHashMap<>();
        BiConsumer<String, Object> put = (key, value) -> fields.put(spelling.apply(key), value);
        put.accept("chain", table.chain());
        put.accept("decimals", table.decimals());
        put.accept("genesis", table.genesis().toHex());
        put.accept("p2pkh_prefix", table.keyHashPrefix());
        put.accept("p2sh_prefix", table.scriptHashPrefix());
        table.segwitPrefix().ifPresent(prefix -> put.accept("segwit_prefix", prefix));
        put.accept("min_fee_rate", policy.minimumRate().perKilobyte());
        policy.replacementIncrement().ifPresent(rate -> put.accept("replacement_increment", rate.perKilobyte()));
        put.accept("dust", policy.dust().toLong());
        put.accept("max_transaction_size", policy.maxVirtualSize());
        put.accept("coinbase_maturity", policy.coinbaseMaturity());
        put.accept("longest_gap", table.longestGap().toSeconds() + "s");
        return fields;
    }

    private RelayPolicy policy(Setting table) {
        return new RelayPolicy(
                new FeeRate(units(get(table, "min_fee_rate"))),
                find(table, "replacement_increment").map(rate -> new FeeRate(units(rate))),
                Amount.of(units(get(table, "dust"))),
                find(table, "max_transaction_size")
                        .map(size -> size.count(LEAST_SIZE_LIMIT, MOST_SIZE_LIMIT))
                        .orElse(USUAL_SIZE_LIMIT),
                find(table, "coinbase_maturity")
                        .map(blocks -> blocks.count(1, MAX_MATURITY))
                        .orElse(USUAL_MATURITY));
    }

    private Setting get(Setting table, String key) {
        return table.get(spelling.apply(key));
    }

    private Optional<Setting> find(Setting table, String key) {
        return table.find(spelling.apply(key));
    }

    // A chain's own options give these in coins, so that is the likely slip.
    private static long units(Setting amount) {
        if (!(amount.value() instanceof Long)) {
            throw amount.mistake(
                    "expected a whole number of base units without quotes, such as 1000 for 0.00001 of a coin with 8 decimals");
        }
        return amount.number(1, MAX_UNITS);
    }

    private static String segwitPrefix(Setting prefix) {
        if (!prefix.text().matches("[a-z]{1,16}")) {
            throw prefix.mistake(
                    "expected the small letters before the 1 of a segwit address, such as \"bc\"; leave the key out if the chain has no segwit");
        }
        return prefix.text();
    }

    private static Duration gap(Setting setting) {
        Duration gap = setting.duration();
        if (gap.compareTo(LEAST_GAP) < 0 || gap.compareTo(MOST_GAP) > 0 || gap.toMillisPart() != 0) {
            throw setting.mistake("expected whole seconds, from \"1m\" to \"720h\"");
        }
        return gap;
    }
}
