package darknode.node.table;

import darknode.base.Bytes;
import darknode.base.Encoder;

/** A named group of tables. The names are part of the stored format. */
public final class Space {
    private final Database database;
    private final Bytes prefix;

    Space(Database database, Bytes prefix) {
        this.database = database;
        this.prefix = prefix;
    }

    public <K, V> Table<K, V> table(String name, Format<K> keys, Format<V> values) {
        return new Table<>(database, new Encoder().raw(prefix).text(name).toBytes(), keys, values);
    }

    public <V> Cell<V> cell(String name, Format<V> values) {
        return new Cell<>(table(name, Format.FLAG, values));
    }

    public void erase() {
        database.erase(prefix);
    }
}
