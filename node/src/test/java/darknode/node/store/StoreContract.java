package darknode.node.store;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.node.store.Store.Change;
import darknode.node.store.Store.Entry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every store must do. */
abstract class StoreContract {
    abstract Store store();

    @Test
    void appliesChangesInOrder() {
        store().write(List.of(put("01", "aa"), put("02", "bb"), put("01", "cc"), new Change.Delete(hex("02"))));

        assertThat(store().get(hex("01"))).contains(hex("cc"));
        assertThat(store().get(hex("02"))).isEmpty();
    }

    @Test
    void keepsEmptyKeysAndValues() {
        store().write(List.of(put("", "")));

        assertThat(store().scan(Bytes.EMPTY, Bytes.EMPTY, 9)).containsExactly(new Entry(Bytes.EMPTY, Bytes.EMPTY));
    }

    @Test
    void scansOnePrefixInUnsignedOrder() {
        store().write(List.of(put("00ff", ""), put("01", ""), put("0180", ""), put("017f", ""), put("02", "")));

        assertThat(keys("01", "", 9)).containsExactly("01", "017f", "0180");
        assertThat(keys("01", "00", 2)).containsExactly("01", "017f");
        assertThat(keys("01", "017f", 9)).containsExactly("017f", "0180");
        assertThat(keys("01", "02", 9)).isEmpty();
        assertThat(keys("01", "", 0)).isEmpty();
    }

    @Test
    void deletesAPrefixAndNothingBesideIt() {
        store().write(List.of(put("01fe", ""), put("01ff", ""), put("02", ""), put("ff", ""), put("ffff01", "")));
        store().write(List.of(put("01ff01", ""), deletePrefix("01ff"), deletePrefix("ffff"), put("01ff02", "")));

        assertThat(keys("", "", 9)).containsExactly("01fe", "01ff02", "02", "ff");

        store().write(List.of(deletePrefix("")));

        assertThat(keys("", "", 9)).isEmpty();
    }

    @Test
    void neverShowsHalfOfAWrite() {
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> IntStream.range(0, 100)
                .mapToObj("%02x"::formatted)
                .forEach(value -> store().write(List.of(put("01", value), put("02", value)))));
        do {
            assertThat(store().scan(Bytes.EMPTY, Bytes.EMPTY, 9).stream()
                            .map(Entry::value)
                            .distinct())
                    .hasSizeLessThan(2);
        } while (!writer.isDone());
        writer.join();
    }

    static Change put(String key, String value) {
        return new Change.Put(hex(key), hex(value));
    }

    static Bytes hex(String text) {
        return Bytes.fromHex(text);
    }

    private static Change deletePrefix(String prefix) {
        return new Change.DeletePrefix(hex(prefix));
    }

    private List<String> keys(String prefix, String from, int limit) {
        return store().scan(hex(prefix), hex(from), limit).stream()
                .map(entry -> entry.key().toHex())
                .toList();
    }
}
