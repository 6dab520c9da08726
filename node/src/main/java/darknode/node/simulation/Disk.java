package darknode.node.simulation;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.mpc.KeyRing;
import darknode.node.keys.KeyException;
import darknode.node.keys.Secrets;
import darknode.node.network.Registry;
import darknode.node.simulation.chain.Entry;
import darknode.node.store.MemoryStore;
import darknode.node.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** A machine's database and key files. A copy is a backup. */
record Disk(MemoryStore database, Map<Bytes, Bytes> keyFiles, Map<Long, PrivateKey> epochKeys) {
    Disk(PrivateKey firstEpochKey) {
        this(new MemoryStore(), new TreeMap<>(), new TreeMap<>(Map.of(Registry.FIRST_EPOCH, firstEpochKey)));
    }

    Disk copy() {
        Disk copy = withoutDatabase();
        copy.database.write(database.scan(Bytes.EMPTY, Bytes.EMPTY, Integer.MAX_VALUE).stream()
                .<Store.Change>map(entry -> new Store.Change.Put(entry.key(), entry.value()))
                .toList());
        return copy;
    }

    /** A member without its epoch key has no share until a refresh, which is a fault of its own. */
    Disk withEpochKeysOf(Disk later) {
        Disk copy = copy();
        copy.epochKeys.putAll(later.epochKeys);
        return copy;
    }

    List<KeyRing> rings() {
        return keyFiles.entrySet().stream()
                .filter(file -> file.getKey().startsWith(Bytes.utf8(Secrets.SHARES)))
                .map(file -> KeyRing.decode(file.getValue()))
                .toList();
    }

    /** As from a backup that was made before there were any shares. */
    Disk withEpochKeysAlone() {
        return new Disk(new MemoryStore(), new TreeMap<>(), new TreeMap<>(epochKeys));
    }

    Disk withoutDatabase() {
        return new Disk(new MemoryStore(), new TreeMap<>(keyFiles), new TreeMap<>(epochKeys));
    }

    /** Each write first asks whether the process has lived to make it. */
    Store store(BooleanSupplier survives) {
        return new Store() {
            @Override
            public Optional<Bytes> get(Bytes key) {
                return database.get(key);
            }

            @Override
            public List<Entry> scan(Bytes prefix, Bytes from, int limit) {
                return database.scan(prefix, from, limit);
            }

            @Override
            public void write(List<Change> changes) {
                if (survives.getAsBoolean()) {
                    database.write(changes);
                }
            }

            @Override
            public void close() {}
        };
    }

    Secrets secrets(BooleanSupplier survives, RandomGenerator random) {
        return new Secrets() {
            @Override
            public void put(Bytes name, Bytes value) {
                if (survives.getAsBoolean()
                        && !keyFiles.computeIfAbsent(name, _ -> value).equals(value)) {
                    throw new KeyException("a key file would have been replaced");
                }
            }

            @Override
            public void remove(Bytes name) {
                if (survives.getAsBoolean()) {
                    keyFiles.remove(name);
                }
            }

            @Override
            public Map<Bytes, Bytes> all() {
                return new TreeMap<>(keyFiles);
            }

            @Override
            public PrivateKey epochKey(long epoch) {
                if (epochKeys.containsKey(epoch)) {
                    return epochKeys.get(epoch);
                }
                PrivateKey key = PrivateKey.random(random);
                if (survives.getAsBoolean()) {
                    epochKeys.put(epoch, key);
                }
                return key;
            }

            @Override
            public Map<Long, PrivateKey> epochKeys() {
                return new TreeMap<>(epochKeys);
            }

            @Override
            public void removeEpochKey(long epoch) {
                if (survives.getAsBoolean()) {
                    epochKeys.remove(epoch);
                }
            }
        };
    }
}
