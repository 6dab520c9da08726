package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;

/** Sends gossip. */
record Courier(Self self, Frame frame, Outbox outbox) {
    void send(int to, Message message) {
        outbox.send(to, encode(message));
    }

    void broadcast(Message message) {
        Bytes encoded = encode(message);
        self.peers().forEach(peer -> outbox.send(peer, encoded));
    }

    private Bytes encode(Message message) {
        return frame.start().value(message, Gossip.CODEC::write).toBytes();
    }
}
