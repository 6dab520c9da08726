package darknode.chains;

import darknode.base.Height;
import java.util.Optional;

/**
 * What is known of one endpoint.
 *
 * @param endpoint its address, without secrets
 * @param problem why it is not used: unreachable, on another chain, or lagging
 */
public record EndpointHealth(String endpoint, Optional<Height> tip, Optional<String> problem) {}
