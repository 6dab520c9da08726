package darknode.node.peers;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.Setup;
import darknode.node.files.DurableFile;
import darknode.node.files.FileErrors;
import darknode.node.files.TextFile;
import darknode.node.runtime.Refusal;
import darknode.p2p.Member;
import darknode.p2p.PeerAddress;
import darknode.p2p.PeerNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where to dial: the addresses on members' cards and in the configuration, and those that the operator has added since.
 */
public final class AddressBook {
    private static final int MAX_ADDED = 256;

    private final Setup setup;
    private final Path file;
    private final List<Added> added = new ArrayList<>();
    private final SequencedMap<PublicKey, Optional<HostPort>> members = new LinkedHashMap<>();

    /**
     * A member's address, which replaces the manifest's; or with no identity, any node that can tell where they are.
     */
    public record Added(Optional<PublicKey> member, HostPort address) {
        /** Reads {@code KEY@HOST:PORT} or {@code HOST:PORT}. */
        public static Added parse(String text) {
            int at = text.indexOf('@');
            return new Added(
                    at < 0 ? Optional.empty() : Optional.of(PublicKey.fromHex(text.substring(0, at))),
                    HostPort.parse(text.substring(at + 1)));
        }

        boolean isNamed(String name) {
            return Stream.concat(Stream.of(this, address), member.stream())
                    .map(Object::toString)
                    .anyMatch(name::equalsIgnoreCase);
        }

        @Override
        public String toString() {
            return member.map(key -> key + "@").orElse("") + address;
        }
    }

    public AddressBook(Setup setup) throws IOException {
        this.setup = setup;
        setup.manifest().members().forEach(founder -> members.put(founder.identity(), Optional.of(founder.address())));
        this.file = setup.config().dataFolder().resolve("added-peers");
        try {
            if (Files.exists(file)) {
                TextFile.read(file)
                        .lines()
                        .filter(Predicate.not(String::isBlank))
                        .map(Added::parse)
                        .forEach(added::add);
            }
        } catch (DecodeException e) {
            throw new IOException(file + " is damaged; delete it, and add its peers again", e);
        }
    }

    public synchronized List<Added> added() {
        return List.copyOf(added);
    }

    public synchronized List<Member> members() {
        return members.keySet().stream()
                .map(key -> new Member(key, addressOf(key).map(AddressBook::dial)))
                .toList();
    }

    public synchronized void setMembers(SequencedMap<PublicKey, Optional<HostPort>> next, PeerNetwork network) {
        members.clear();
        members.putAll(next);
        apply(network);
    }

    /** A founder that has left may still run as an observer, and know where the members are. */
    public synchronized List<PeerAddress> bootstrap() {
        return Stream.of(
                        setup.config().peers().bootstrap().stream(),
                        added.stream()
                                .filter(entry -> entry.member()
                                        .filter(members::containsKey)
                                        .isEmpty())
                                .map(Added::address),
                        setup.manifest().members().stream()
                                .filter(founder -> !members.containsKey(founder.identity()))
                                .map(Manifest.Member::address))
                .flatMap(Function.identity())
                .distinct()
                .map(AddressBook::dial)
                .toList();
    }

    public synchronized void add(Added entry, PeerNetwork network) {
        if (entry.member().filter(key -> !members.containsKey(key)).isPresent()) {
            throw Refusal.invalid("that key is no member's. Give only the address of any other node");
        }
        List<Added> others = added.stream()
                .filter(old -> !old.equals(entry)
                        && (entry.member().isEmpty() || !old.member().equals(entry.member())))
                .toList();
        if (others.size() >= MAX_ADDED) {
            throw Refusal.invalid("at most " + MAX_ADDED + " addresses can be added");
        }
        replace(Stream.concat(others.stream(), Stream.of(entry)).toList(), network);
    }

    /** By key, by address or by both. */
    public synchronized void remove(String name, PeerNetwork network) {
        if (added.stream().noneMatch(entry -> entry.isNamed(name))) {
            throw Refusal.invalid(
                    "no such address was added. Members leave through 'committee propose', and 'peer ban' shuts one out");
        }
        replace(added.stream().filter(entry -> !entry.isNamed(name)).toList(), network);
    }

    public static PeerAddress dial(HostPort address) {
        return new PeerAddress(address.host(), address.port());
    }

    private void replace(List<Added> next, PeerNetwork network) {
        try {
            DurableFile.replace(
                    file, Bytes.utf8(next.stream().map(entry -> entry + "\n").collect(Collectors.joining())));
        } catch (IOException e) {
            throw Refusal.unavailable("cannot write " + file + ": " + FileErrors.reason(e));
        }
        added.clear();
        added.addAll(next);
        apply(network);
    }

    /** Empty for a member whose card this node never saw; the peer layer asks around for those. */
    public synchronized Optional<HostPort> addressOf(PublicKey member) {
        return added.stream()
                .filter(entry -> entry.member().equals(Optional.of(member)))
                .findFirst()
                .map(Added::address)
                .or(() -> members.getOrDefault(member, Optional.empty()))
                .or(() -> setup.manifest().member(member).map(Manifest.Member::address));
    }

    private void apply(PeerNetwork network) {
        network.setMembers(members());
        network.setBootstrap(bootstrap());
    }
}
