package darknode.p2p.transport;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.p2p.ContentStore;
import darknode.p2p.Limits;
import darknode.p2p.Member;
import darknode.p2p.PeerAddress;
import darknode.p2p.PeerListener;
import darknode.p2p.Protocol;
import darknode.p2p.Version;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Everything that a network is started with. */
public record Setup(
        PrivateKey identity,
        Bytes32 networkId,
        Version applicationVersion,
        PeerAddress listenAddress,
        Optional<PeerAddress> advertisedAddress,
        List<Member> members,
        List<PeerAddress> bootstrap,
        List<Protocol> protocols,
        Optional<ContentStore> store,
        Limits limits,
        Optional<Path> stateDirectory,
        PeerListener listener,
        InstantSource clock,
        RandomGenerator random) {}
