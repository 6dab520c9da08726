package darknode.chains.host;

import java.util.List;
import java.util.Optional;

/**
 * The events that follow a cursor, in order and with none missing.
 *
 * @param state present only when the events reach the newest final block, and then as of exactly that block
 */
public record GatewayEvents(
        List<BurnEvent> burns, List<MintEvent> mints, GatewayCursor cursor, Optional<GatewayState> state) {}
