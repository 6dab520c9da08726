package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** The application's side of gossip. An item's id is {@link Gossip#idOf}. */
public interface ContentStore {
    /** What the application makes of an item. */
    enum Verdict {
        /** Valid, and now stored: it is passed on. */
        ACCEPT,
        /** Not wanted, for example expired, or the store is full. Nobody is blamed, and it is not pulled for a while. */
        IGNORE,
        /** No honest peer could have accepted it: the sender is banned. */
        INVALID
    }

    /** Lists what is stored. Called once, on the thread that starts the network. */
    void forEachId(Consumer<Bytes32> action);

    /** Called on the network's thread, so it should be no slower than a local database read. */
    Optional<Bytes> load(Bytes32 id);

    /** Validates an item, and stores it if it is acceptable. Called on the network's thread; it must not block. */
    CompletionStage<Verdict> offer(Bytes32 id, Bytes content);
}
