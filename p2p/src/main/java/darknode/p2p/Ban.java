package darknode.p2p;

import java.time.Instant;

/** One entry of the blacklist. */
public record Ban(Offender offender, Instant until) {}
