package darknode.mpc.signing;

import darknode.base.curve.Point;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;

/** What every binding of one signer works with. */
record Signatory(Self self, Point publicKey, Court court, Requests requests, Outbox outbox) {}
