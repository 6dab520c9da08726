package darknode.node.policy;

import darknode.bridge.policy.TransferPolicy;
import darknode.chains.Endpoint;
import darknode.node.config.ConfigException;
import darknode.node.config.PolicyConfig;
import darknode.node.config.Setup;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** An operator's whole policy, ready for use. */
public record Mandate(PolicyConfig config, DenyList denied, List<TransferPolicy> custom) {
    public static final Mandate NONE = new Mandate(PolicyConfig.NONE, new DenyList(List.of(), Map.of()), List.of());

    /** Loads the plug-ins. A node must not start without one that it was told to ask. */
    public static Mandate of(Setup setup) {
        PolicyConfig config = setup.config().policy();
        return new Mandate(
                config,
                new DenyList(config.denied(), setup.manifest().origins()),
                Stream.concat(
                                config.plugins().stream().flatMap(jar -> load(jar).stream()),
                                config.hook().map(Endpoint::url).map(HttpHook::new).stream())
                        .toList());
    }

    boolean restricts(String asset) {
        return !denied.isEmpty() || !custom.isEmpty() || config.limits().containsKey(asset);
    }

    private static List<TransferPolicy> load(Path jar) {
        try {
            ClassLoader loader =
                    new URLClassLoader(new URL[] {jar.toUri().toURL()}, TransferPolicy.class.getClassLoader());
            List<TransferPolicy> found = ServiceLoader.load(TransferPolicy.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            if (found.isEmpty()) {
                throw new ConfigException("policy.plugins: " + jar + " is missing, or has no META-INF/services/"
                        + TransferPolicy.class.getName());
            }
            return found;
        } catch (MalformedURLException | ServiceConfigurationError | LinkageError e) {
            throw new ConfigException("policy.plugins: cannot load " + jar + ": " + e.getMessage(), e);
        }
    }
}
