package darknode.node.config;

import darknode.chains.Endpoint;
import darknode.node.files.DurableFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The settings that a node's file and a provider's file write alike: paths, addresses, endpoints and polling. */
final class CommonSettings {
    // Faster only burdens the chain nodes; slower, and a member lags too far behind to endorse anything.
    private static final Duration MIN_POLL = Duration.ofMillis(10);
    private static final Duration MAX_POLL = Duration.ofSeconds(60);

    private CommonSettings() {}

    static Path manifestFile(Setting root) {
        return path(root, "manifest", "manifest.json");
    }

    static Path path(Setting table, String name, String fallback) {
        return table.find(name).map(CommonSettings::path).orElseGet(() -> beside(table.file(), fallback));
    }

    static Path path(Setting setting) {
        if (setting.text().isEmpty() || setting.text().startsWith("~")) {
            throw setting.mistake("expected a full path, or one relative to this file; ~ is not expanded");
        }
        return setting.text(path -> beside(setting.file(), path));
    }

    static HostPort listen(Setting section, HostPort fallback) {
        return section.find("listen").map(CommonSettings::address).orElse(fallback);
    }

    static HostPort address(Setting setting) {
        return setting.text(HostPort::parse);
    }

    static List<String> origins(Setting section) {
        return section.find("cors_origins")
                .map(list -> list.list(CommonSettings::origin))
                .orElse(List.of());
    }

    static List<Endpoint> endpoints(Setting chain) {
        List<Endpoint> endpoints = chain.get("endpoints").list(CommonSettings::endpoint);
        if (endpoints.isEmpty()) {
            throw chain.get("endpoints").mistake("is empty; add the URL of a chain node");
        }
        return endpoints;
    }

    static URI url(Setting setting) {
        String advice = "expected a URL such as \"http://user:password@127.0.0.1:8332\"; in a password, write"
                + " @ as %40, / as %2F, # as %23, % as %25 and a space as %20";
        try {
            URI url = new URI(setting.text());
            boolean http = "http".equals(url.getScheme()) || "https".equals(url.getScheme());
            if (http && url.getHost() != null && url.getPort() <= HostPort.MAX_PORT && url.getFragment() == null) {
                return url;
            }
            throw setting.mistake(advice);
        } catch (URISyntaxException quotesThePassword) {
            throw setting.mistake(advice);
        }
    }

    static Duration pollInterval(Setting root) {
        return root.find("poll_interval").map(CommonSettings::interval).orElse(NodeConfig.DEFAULT_POLL_INTERVAL);
    }

    private static Duration interval(Setting setting) {
        Duration interval = setting.findDuration().orElse(Duration.ZERO);
        if (interval.compareTo(MIN_POLL) >= 0 && interval.compareTo(MAX_POLL) <= 0) {
            return interval;
        }
        throw setting.mistake("expected a time from \"10ms\" to \"60s\"");
    }

    private static Path beside(Path file, String path) {
        return DurableFile.folderOf(file).resolve(path).normalize();
    }

    private static String origin(Setting origin) {
        if (!origin.text().matches("\\*|https?://[a-z0-9.:\\[\\]-]+")) {
            throw origin.mistake(
                    "expected \"*\", or a site such as \"https://app.example.org\" in lower case and with no path");
        }
        return origin.text();
    }

    private static Endpoint endpoint(Setting endpoint) {
        if (!(endpoint.value() instanceof Setting.Table)) {
            return Endpoint.of(url(endpoint));
        }
        endpoint.allowing("url", "cookie_file");
        return new Endpoint(
                url(endpoint.get("url")), endpoint.find("cookie_file").map(CommonSettings::path));
    }
}
