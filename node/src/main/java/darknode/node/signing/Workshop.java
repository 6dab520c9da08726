package darknode.node.signing;

import darknode.node.exchange.Outbox;
import darknode.node.network.Charter;
import java.time.InstantSource;

/** What all of a member's threshold machines work with. */
record Workshop(
        Seat seat,
        Charter charter,
        Safe safe,
        Examiner examiner,
        Outbox outbox,
        Convictions convictions,
        InstantSource clock) {}
