package darknode.p2p;

/** A waiting message goes out before every waiting message of a later priority. */
public enum Priority {
    URGENT,
    NORMAL,
    BULK
}
