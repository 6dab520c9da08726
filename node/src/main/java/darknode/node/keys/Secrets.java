package darknode.node.keys;

import darknode.base.Bytes;
import java.util.Map;

/** Durable storage for what must never reach the database: shares and key-generation dealings. */
public interface Secrets {
    /** How the name of every key share starts. */
    String SHARES = "share/";

    /** On disk when this returns. A name keeps its first value: putting it again does nothing, and another throws. */
    void put(Bytes name, Bytes value);

    /** Does nothing if there is no such name. */
    void remove(Bytes name);

    Map<Bytes, Bytes> all();
}
