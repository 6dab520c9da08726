package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.mint.Gateway;
import darknode.chains.utxo.Outpoint;
import darknode.node.store.Store;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Table;
import java.util.List;
import java.util.Optional;

/** The provider's cases. Each instance belongs to one thread, and a change is on disk when its call returns. */
final class CaseBook {
    private static final int MAX_LISTED = 100;

    private final Database database;
    private final Table<Key, Case> cases;
    private final Table<Key, Boolean> open;

    CaseBook(Store store) {
        database = new Database(store);
        Format<Key> keys = new Format<>(Key::write, Key::read);
        cases = database.space("caas").table("cases", keys, new Format<>(Case::write, Case::read));
        open = database.space("caas").table("open", keys, Format.FLAG);
    }

    boolean has(Gateway gateway, Outpoint outpoint) {
        return cases.has(new Key(gateway.gHash(), outpoint));
    }

    Optional<Case> find(Gateway gateway, Outpoint outpoint) {
        return cases.get(new Key(gateway.gHash(), outpoint));
    }

    List<Case> open() {
        return open.all().keySet().stream()
                .flatMap(key -> cases.get(key).stream())
                .toList();
    }

    List<Case> lostAt(Gateway gateway) {
        return open().stream()
                .filter(each ->
                        each.state() == Case.State.LOST && each.gateway().equals(gateway))
                .limit(MAX_LISTED)
                .toList();
    }

    Amount exposure() {
        return Amount.sum(open(), Case::exposure);
    }

    Amount advancedIn(Case.State state) {
        return Amount.sum(open().stream().filter(each -> each.state() == state).toList(), Case::advanced);
    }

    void keep(Case changed) {
        Key key = Key.of(changed);
        if (!cases.get(key).equals(Optional.of(changed))) {
            cases.put(key, changed);
            open.put(key, true);
            database.commit();
        }
    }

    void close(Case finished) {
        cases.put(Key.of(finished), finished);
        open.remove(Key.of(finished));
        database.commit();
    }

    void forget(Case gone) {
        cases.remove(Key.of(gone));
        open.remove(Key.of(gone));
        database.commit();
    }

    private record Key(Bytes32 gateway, Outpoint outpoint) {
        static Key of(Case known) {
            return new Key(known.gateway().gHash(), known.outpoint());
        }

        static Key read(Decoder in) {
            return new Key(in.bytes32(), Outpoint.read(in));
        }

        void write(Encoder out) {
            out.bytes32(gateway).value(outpoint, Outpoint::write);
        }
    }
}
