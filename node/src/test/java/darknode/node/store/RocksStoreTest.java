package darknode.node.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;

class RocksStoreTest extends StoreContract {
    @TempDir
    private Path folder;

    private Store store;

    @BeforeEach
    void open() {
        store = RocksStore.open(folder);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Override
    Store store() {
        return store;
    }

    @Test
    void keepsWhatWasWrittenAcrossARestart() {
        store.write(List.of(put("01", "aa")));
        close();
        open();

        assertThat(store.get(hex("01"))).contains(hex("aa"));
    }

    @Test
    void refusesUseAfterClosing() {
        close();

        assertThatThrownBy(() -> store.get(hex("01")))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("closed");
    }

    @Test
    void refusesASecondNode() {
        assertRefused("another node is using");
    }

    @Test
    void refusesANewerFormat() throws RocksDBException {
        close();
        try (RocksDB raw = RocksDB.open(folder.toString())) {
            raw.put(RocksStore.FORMAT_KEY.toArray(), new byte[] {RocksStore.FORMAT + 1});
        }

        assertRefused("has format 2, but this version of Darknode reads format 1");
    }

    @Test
    void refusesDataWithoutAFormat() throws RocksDBException {
        store.write(List.of(put("01", "aa")));
        close();
        try (RocksDB raw = RocksDB.open(folder.toString())) {
            raw.delete(RocksStore.FORMAT_KEY.toArray());
        }

        assertRefused("has no format version");
    }

    @ParameterizedTest
    @ValueSource(strings = {"garbage", "MANIFEST-999999\n"})
    void saysThatADamagedDatabaseCanBeRebuilt(String current) throws IOException {
        close();
        Files.writeString(folder.resolve("CURRENT"), current);

        assertRefused("move the folder away");
    }

    @Test
    void refusesAFileInPlaceOfTheFolder() {
        assertThatThrownBy(() -> RocksStore.open(folder.resolve("CURRENT")))
                .hasMessageContaining("must be a writable folder");
    }

    @Test
    void saysWhenTheDiskIsFull() {
        Status full = new Status(Status.Code.IOError, Status.SubCode.NoSpace, "");

        assertThat(StoreFailures.explain(folder, new RocksDBException(full))).hasMessageContaining("Free some space");
    }

    private void assertRefused(String advice) {
        assertThatThrownBy(() -> RocksStore.open(folder))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining(advice);
    }
}
