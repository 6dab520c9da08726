package darknode.node.table;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.store.MemoryStore;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Whatever a table keeps in memory, it answers as the database would. */
class RememberingTablesTest {
    private final MemoryStore store = new MemoryStore();
    private final Database database = new Database(store);

    @Test
    void eachAgreesWithThePlainTableThroughCommitsAndErasures() {
        RandomGenerator random = new SplittableRandom(1);
        Table<Long, Long> plain = table(database, "plain");
        MirroredTable<Long, Long> mirrored = table(database, "mirrored").mirrored();
        CachedTable<Long, Long> cached = table(database, "cached").cached(8);
        FilteredTable<Long, Long> filtered = table(database, "filtered").filtered(Long::longValue);
        for (long step = 0; step < 5000; step++) {
            long key = random.nextLong(20);
            int action = random.nextInt(100);
            if (action == 0) {
                database.space("space").erase();
            } else if (action < 10) {
                database.commit();
            } else if (action < 45) {
                plain.remove(key);
                mirrored.remove(key);
                cached.remove(key);
                filtered.remove(key);
            } else {
                plain.put(key, step);
                mirrored.put(key, step);
                cached.put(key, step);
                filtered.put(key, step);
            }
            long asked = random.nextLong(20);
            assertThat(List.of(mirrored.get(asked), cached.get(asked), filtered.get(asked)))
                    .containsOnly(plain.get(asked));
            assertThat(mirrored.all().entrySet())
                    .containsExactlyElementsOf(plain.all().entrySet());
        }
        database.commit();

        assertThat(table(new Database(store), "mirrored").mirrored().values())
                .containsExactlyElementsOf(plain.all().values());
    }

    @Test
    void aFilterMissesNoKeyAsItGrowsOrAfterARestartAndPassesFewOthers() {
        int count = 20_000;
        FilteredTable<Long, Long> grown = table(database, "filtered").filtered(Long::longValue);
        for (long key = 0; key < count; key++) {
            grown.put(key, key);
            // It is rebuilt while some keys are stored and others are not yet.
            if (key % 3000 == 0) {
                database.commit();
            }
        }
        database.commit();

        for (FilteredTable<Long, Long> filtered :
                List.of(grown, table(new Database(store), "filtered").filtered(Long::longValue))) {
            assertThat(LongStream.range(0, count).filter(filtered::mayHave).count())
                    .isEqualTo(count);
            assertThat(LongStream.range(count, 2L * count)
                            .filter(filtered::mayHave)
                            .count())
                    .isLessThan(count / 100);
        }
    }

    @Test
    void aMirrorsFilterMissesNoKeyAsItGrowsAfterAnErasureOrAfterARestart() {
        int count = 10_000;
        MirroredTable<Long, Long> mirrored = table(database, "mirrored").mirrored();
        LongPredicate grown = mirrored.newFilter(Long::longValue);
        LongStream.range(0, count).forEach(key -> mirrored.put(key, key));
        assertThat(LongStream.range(0, count).allMatch(grown)).isTrue();
        database.space("other").erase();
        database.commit();
        LongPredicate restarted =
                table(new Database(store, 7), "mirrored").mirrored().newFilter(Long::longValue);

        for (LongPredicate filter : List.of(grown, restarted)) {
            assertThat(LongStream.range(0, count).allMatch(filter)).isTrue();
            assertThat(LongStream.range(count, 2L * count).filter(filter).count())
                    .isLessThan(count / 100);
        }
    }

    private static Table<Long, Long> table(Database database, String name) {
        return database.space("space").table(name, Format.NUMBER, Format.NUMBER);
    }
}
