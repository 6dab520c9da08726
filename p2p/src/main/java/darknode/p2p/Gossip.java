package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** Keeps every node's {@link ContentStore} the same. Any thread may call it. */
public interface Gossip {
    /** What has been received since the start. A duplicate names an item that was already held or being fetched. */
    record Traffic(long announcements, long duplicateAnnouncements, long contents, long duplicateContents) {}

    static Bytes32 idOf(Bytes content) {
        return Hashes.sha256(content);
    }

    /** Reports an item that the application has stored by itself. A member spreads it; an observer only keeps it. */
    void publish(Bytes32 id);

    /** Reports an item that the application has deleted. It is not pulled back for {@link Limit#DECLINE_TIME}. */
    void removed(Bytes32 id);

    /** The item from the local store, or else from any connected member; empty if none has it or it is not accepted. */
    CompletionStage<Optional<Bytes>> fetch(Bytes32 id);

    Traffic traffic();
}
