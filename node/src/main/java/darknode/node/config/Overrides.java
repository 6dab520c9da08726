package darknode.node.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Settings from the environment, such as {@code DARKNODE__API__LISTEN} for {@code listen} under {@code [api]}. A value
 * is TOML, or else plain text.
 */
final class Overrides {
    static final String PREFIX = "DARKNODE__";

    private Overrides() {}

    static Setting apply(Setting root, Map<String, String> environment) {
        Setting changed = root;
        for (Map.Entry<String, String> variable : new TreeMap<>(environment).entrySet()) {
            if (variable.getKey().startsWith(PREFIX)) {
                List<String> path =
                        List.of(variable.getKey().substring(PREFIX.length()).split("__", -1));
                changed = put(
                        changed, path, TomlSettings.ofVariable(root.file(), variable.getKey(), variable.getValue()));
            }
        }
        return changed;
    }

    private static Setting put(Setting table, List<String> path, Setting value) {
        Map<String, Setting> entries = new LinkedHashMap<>(table.entries());
        String name = entries.keySet().stream()
                .filter(path.getFirst()::equalsIgnoreCase)
                .findFirst()
                .orElseGet(() -> spelling(table, path));
        Setting inner = entries.getOrDefault(
                name, new Setting(value.file(), value.line(), value.key(), new Setting.Table(Map.of())));
        entries.put(name, path.size() == 1 ? value : put(inner, path.subList(1, path.size()), value));
        return new Setting(table.file(), table.line(), table.key(), new Setting.Table(entries));
    }

    /** Keys are in lower case, but the names of assets and hosts are taken as given. */
    private static String spelling(Setting table, List<String> path) {
        boolean isName = path.size() > 1 && table.key().matches("(?i)(" + PREFIX + ")?(assets|hosts|policy)(__.*)?");
        return isName ? path.getFirst() : path.getFirst().toLowerCase(Locale.ROOT);
    }
}
