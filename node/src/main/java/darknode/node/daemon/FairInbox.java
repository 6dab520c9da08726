package darknode.node.daemon;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.node.exchange.Channel;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Hands on one message at a time for each peer and channel. The member's loop is first come, first served, so this
 * makes peers take turns: one that sends much, or sends what is costly, delays the others by one message.
 */
final class FairInbox implements PeerLinks.Inbox {
    private final PeerLinks.Inbox inbox;
    private final Map<Line, CompletableFuture<Boolean>> lastInLine = new ConcurrentHashMap<>();

    private record Line(PublicKey peer, Channel channel) {}

    FairInbox(PeerLinks.Inbox inbox) {
        this.inbox = inbox;
    }

    // The peer layer calls from one thread, and bounds each peer's unfinished messages.
    @Override
    public CompletableFuture<Boolean> receive(PublicKey from, Channel channel, Bytes message) {
        Line line = new Line(from, channel);
        CompletableFuture<Boolean> turn = lastInLine
                .getOrDefault(line, CompletableFuture.completedFuture(true))
                .thenCompose(_ -> inbox.receive(from, channel, message));
        lastInLine.put(line, turn);
        return turn.whenComplete((_, _) -> lastInLine.remove(line, turn));
    }
}
