package darknode.node.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.node.store.MemoryStore;
import darknode.node.store.StoreException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DatabaseTest {
    private final MemoryStore store = new MemoryStore();
    private final Database database = new Database(store);
    private final Table<Long, Long> table = numbers(database, "one");

    @Test
    void aTurnSeesItsOwnWritesAndACrashLosesThemAll() {
        table.put(1L, 10L);
        assertThat(table.get(1L)).contains(10L);
        assertThat(numbers(new Database(store), "one").all()).isEmpty();

        database.commit();
        assertThat(numbers(new Database(store), "one").all()).isEqualTo(Map.of(1L, 10L));
    }

    @Test
    void behavesLikeASortedMapWhereverCommitsFall() {
        RandomGenerator random = new SplittableRandom(1);
        NavigableMap<Long, Long> model = new TreeMap<>();
        Table<Long, Long> neighbour = numbers(database, "one more");
        neighbour.put(1L, 1L);
        for (int step = 0; step < 5000; step++) {
            long key = random.nextLong(60);
            int action = random.nextInt(100);
            if (action == 0) {
                database.space("one").erase();
                model.clear();
            } else if (action < 10) {
                database.commit();
            } else if (action < 45) {
                table.remove(key);
                model.remove(key);
            } else {
                table.put(key, (long) step);
                model.put(key, (long) step);
            }
            long from = random.nextLong(60);
            assertThat(table.from(from, 5).entrySet())
                    .containsExactlyElementsOf(
                            model.tailMap(from).entrySet().stream().limit(5).toList());
        }
        assertThat(neighbour.get(1L)).contains(1L);
    }

    @Test
    void readsTablesLongerThanAPage() {
        LongStream.range(0, 2500).forEach(key -> table.put(key, key));
        database.commit();
        assertThat(table.all()).hasSize(2500);
    }

    @Test
    void aDamagedRecordSaysWhatToDo() {
        database.space("one").table("numbers", Format.NUMBER, Format.FLAG).put(1L, true);
        assertThatThrownBy(() -> table.get(1L))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("move the data folder away");
    }

    private static Table<Long, Long> numbers(Database database, String space) {
        return database.space(space).table("numbers", Format.NUMBER, Format.NUMBER);
    }
}
