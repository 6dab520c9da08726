package darknode.chains.rpc;

import java.time.Duration;
import java.util.Optional;

/**
 * How quickly a chain's endpoints are expected to move.
 *
 * @param probeInterval how often every endpoint is examined
 * @param maxLag how many blocks healthy endpoints may be apart
 * @param patience how long an endpoint may stand still while another is ahead of it
 * @param stallAfter how long the chain may go without a block; empty where blocks come only on request
 */
public record Pace(Duration probeInterval, int maxLag, Duration patience, Optional<Duration> stallAfter) {}
