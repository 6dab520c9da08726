package darknode.node.keys;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import java.util.Map;

/** Durable storage for what must never reach the database: shares, dealings and epoch keys. */
public interface Secrets {
    /** How the name of every key share starts. */
    String SHARES = "share/";

    /** On disk when this returns. A name keeps its first value: putting it again does nothing, and another throws. */
    void put(Bytes name, Bytes value);

    /** Does nothing if there is no such name. */
    void remove(Bytes name);

    Map<Bytes, Bytes> all();

    /** The key that an epoch's shares are encrypted to, made and stored on first use. */
    PrivateKey epochKey(long epoch);

    /** Those that exist, by the epoch for which each was made. The first is the one on the node's card. */
    Map<Long, PrivateKey> epochKeys();

    void removeEpochKey(long epoch);
}
