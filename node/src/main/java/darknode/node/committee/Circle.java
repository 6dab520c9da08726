package darknode.node.committee;

import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.exchange.Outbox;
import darknode.node.network.Registry;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Stream;

/** Tells the peer layer whom to treat as members: the sitting ones, and the nominees of carried motions. */
public final class Circle {
    private final Registry registry;
    private final Outbox outbox;
    private final Table<PublicKey, HostPort> addresses;
    private Optional<Basis> told = Optional.empty();

    private record Basis(Committee sitting, List<Nominee> nominees) {}

    public Circle(Registry registry, Outbox outbox, Database database) {
        this.registry = registry;
        this.outbox = outbox;
        this.addresses = database.space("committee")
                .table(
                        "addresses",
                        new Format<>(PublicKey::write, PublicKey::read),
                        new Format<>(
                                (address, out) -> out.text(address.toString()),
                                in -> HostPort.parse(in.text(in.remaining()))));
    }

    public void tick(List<Nominee> nominees) {
        Optional<Basis> now = Optional.of(new Basis(registry.committee(), nominees));
        if (!now.equals(told)) {
            told = now;
            tell(nominees);
        }
    }

    private void tell(List<Nominee> nominees) {
        for (Nominee nominee : nominees) {
            if (nominee instanceof Nominee.Joining(Manifest.Member card)) {
                addresses.put(card.identity(), card.address());
            }
        }
        SequencedMap<PublicKey, Optional<HostPort>> circle = new LinkedHashMap<>();
        Stream.concat(registry.committee().members().stream(), nominees.stream().map(Nominee::identity))
                .forEach(member -> circle.put(member, addresses.get(member)));
        outbox.setCircle(circle);
    }
}
