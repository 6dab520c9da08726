package darknode.node.config;

/** A mistake in a configuration or manifest. The message names the place and suggests the fix. */
public class ConfigException extends RuntimeException {
    public ConfigException(String message) {
        super(message);
    }

    public ConfigException(String message, Throwable cause) {
        super(message, cause);
    }
}
