package darknode.node.gateways;

import darknode.base.Bytes32;
import darknode.node.store.Store;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Table;
import java.util.Optional;
import java.util.function.Consumer;

/** The registrations that are on disk. Unlike the {@link GatewayBook}, any thread may read it. */
public final class StoredRegistrations {
    private final Table<Bytes32, Registration> table;

    public StoredRegistrations(Store store) {
        table = tableIn(new Database(store));
    }

    static Table<Bytes32, Registration> tableIn(Database database) {
        return database.space("gateways")
                .table("registrations", Format.HASH, new Format<>(Registration::write, Registration::read));
    }

    public Optional<Registration> get(Bytes32 id) {
        return table.get(id);
    }

    public void forEachId(Consumer<Bytes32> action) {
        table.forEachKey(action);
    }
}
