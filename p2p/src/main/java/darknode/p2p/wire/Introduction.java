package darknode.p2p.wire;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.p2p.Version;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a node says about itself in a handshake. Every later version must keep this layout, so that any two nodes can
 * tell each other why they do not match.
 *
 * @param incarnation drawn at each start, so that a link to the node's previous life is known to be dead
 * @param idleMillis how long the node keeps a silent link
 * @param maxSizes the largest message that the node takes, by protocol number
 */
public record Introduction(
        Version peerLayer,
        Version application,
        Bytes32 networkId,
        PublicKey key,
        long incarnation,
        long idleMillis,
        Map<Integer, Integer> maxSizes) {
    /** The version of everything that this module puts on the wire. */
    public static final Version PEER_LAYER = new Version(1, 0, 0);

    public Introduction {
        maxSizes = Collections.unmodifiableMap(new TreeMap<>(maxSizes));
    }

    static Introduction read(Decoder in) {
        return new Introduction(
                readVersion(in),
                readVersion(in),
                in.bytes32(),
                PublicKey.read(in),
                in.sortable(),
                in.number(),
                readSizes(in));
    }

    void write(Encoder out) {
        out.value(peerLayer, Introduction::writeVersion)
                .value(application, Introduction::writeVersion)
                .bytes32(networkId)
                .value(key, PublicKey::write)
                .sortable(incarnation)
                .number(idleMillis)
                .list(maxSizes.entrySet(), (size, _) -> out.u8(size.getKey()).number(size.getValue()));
    }

    /** Why the two nodes cannot talk, naming both sides' values. */
    public Optional<String> mismatchWith(Introduction theirs) {
        if (!networkId.equals(theirs.networkId)) {
            return differ("network ids", networkId, theirs.networkId);
        }
        if (peerLayer.negotiate(theirs.peerLayer).isEmpty()) {
            return differ("peer-layer versions", peerLayer, theirs.peerLayer);
        }
        if (application.negotiate(theirs.application).isEmpty()) {
            return differ("application versions", application, theirs.application);
        }
        return Optional.empty();
    }

    private static Optional<String> differ(String what, Object ours, Object theirs) {
        return Optional.of("the %s do not match: ours is %s, theirs is %s".formatted(what, ours, theirs));
    }

    private static Map<Integer, Integer> readSizes(Decoder in) {
        Map<Integer, Integer> sizes = new HashMap<>();
        in.list(255, _ -> Map.entry(in.u8(), in.number(Integer.MAX_VALUE)))
                .forEach(size -> sizes.put(size.getKey(), size.getValue()));
        return sizes;
    }

    private static Version readVersion(Decoder in) {
        return new Version(in.number(Integer.MAX_VALUE), in.number(Integer.MAX_VALUE), in.number(Integer.MAX_VALUE));
    }

    private static void writeVersion(Version version, Encoder out) {
        out.number(version.major()).number(version.minor()).number(version.patch());
    }
}
