package darknode.node.config;

import darknode.base.Amount;
import darknode.chains.Endpoint;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one node endorses.
 *
 * @param denied addresses of either kind of chain, as the operator wrote them
 * @param limits by asset
 */
public record PolicyConfig(
        boolean dryRun, List<String> denied, Optional<Endpoint> hook, List<Path> plugins, Map<String, Limits> limits) {
    public static final PolicyConfig NONE = new PolicyConfig(false, List.of(), Optional.empty(), List.of(), Map.of());

    /**
     * One asset's limits, for mints and burns together.
     *
     * @param reviewBlocks after how many of the coin's blocks an unanswered review is a denial
     */
    public record Limits(Optional<Amount> approveUpTo, Optional<Amount> dailyLimit, Optional<Integer> reviewBlocks) {
        public static final Limits NONE = new Limits(Optional.empty(), Optional.empty(), Optional.empty());
    }

    public PolicyConfig {
        denied = List.copyOf(denied);
        plugins = List.copyOf(plugins);
        limits = Map.copyOf(limits.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(Limits.NONE))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public Limits limitsOf(String asset) {
        return limits.getOrDefault(asset, Limits.NONE);
    }

    static PolicyConfig read(Setting policy, Denominations denominations) {
        List<String> keys = List.of("dry_run", "deny", "hook", "plugins");
        List<String> assets = policy.entries().keySet().stream()
                .filter(name -> !keys.contains(name) && policy.get(name).value() instanceof Setting.Table)
                .toList();
        policy.allowing(Stream.concat(keys.stream(), assets.stream()).toArray(String[]::new));
        return new PolicyConfig(
                policy.find("dry_run").map(Setting::flag).orElse(false),
                policy.find("deny").map(list -> list.list(Setting::text)).orElse(List.of()),
                policy.find("hook").map(CommonSettings::url).map(Endpoint::of),
                policy.find("plugins")
                        .map(list -> list.list(CommonSettings::path))
                        .orElse(List.of()),
                assets.stream()
                        .collect(Collectors.toMap(
                                Function.identity(), asset -> limits(policy.get(asset), asset, denominations))));
    }

    private static Limits limits(Setting table, String asset, Denominations denominations) {
        int decimals = table.checked(() -> denominations.decimals(asset));
        table.allowing("approve_up_to", "daily_limit", "review_blocks");
        return new Limits(
                table.find("approve_up_to").map(coins -> coins.coins(decimals)),
                table.find("daily_limit").map(coins -> coins.coins(decimals)),
                table.find("review_blocks").map(blocks -> blocks.count(1, Integer.MAX_VALUE)));
    }
}
