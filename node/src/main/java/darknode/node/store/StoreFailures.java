package darknode.node.store;

import darknode.base.Text;
import java.nio.file.Path;
import java.util.Objects;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;

/** Turns what RocksDB reports into what an operator should do. */
final class StoreFailures {
    private static final String REBUILD =
            "It is only a cache: move the folder away (but keep the keys folder) and the node rebuilds it.";

    private StoreFailures() {}

    static StoreException explain(Path folder, RocksDBException failure) {
        String detail = Text.printable(String.valueOf(failure.getMessage()));
        Status status = Objects.requireNonNullElse(
                failure.getStatus(), new Status(Status.Code.Undefined, Status.SubCode.None, ""));
        if (status.getSubCode() == Status.SubCode.NoSpace || isFull(detail)) {
            return full(folder, failure);
        }
        if (detail.contains("LOCK") && !detail.contains("Permission denied")) {
            return new StoreException(
                    "another node is using the database in %s. Stop it, or give each node a data folder of its own."
                            .formatted(folder),
                    failure);
        }
        if (status.getCode() == Status.Code.Corruption || detail.contains("No such file")) {
            return new StoreException(
                    "the database in %s is damaged (%s). %s".formatted(folder, detail, REBUILD), failure);
        }
        return new StoreException(
                "the database in %s failed (%s). Check the disk and the folder's permissions."
                        .formatted(folder, detail),
                failure);
    }

    static StoreException unusableFolder(Path folder, Throwable failure) {
        String detail = Text.printable(String.valueOf(failure.getMessage()));
        if (isFull(detail)) {
            return full(folder, failure);
        }
        return new StoreException(
                "cannot use %s for the database (%s). It must be a writable folder, on a disk not mounted noexec."
                        .formatted(folder, detail),
                failure);
    }

    static StoreException noFormat(Path folder) {
        return new StoreException(("the database in %s has no format version, so Darknode did not write it."
                        + " Choose another data folder, or move this one away.")
                .formatted(folder));
    }

    static StoreException otherFormat(Path folder, int found, int known) {
        return new StoreException(("the database in %s has format %d, but this version of Darknode reads format %d."
                        + " Run the version that wrote it, or start afresh. %s")
                .formatted(folder, found, known, REBUILD));
    }

    private static boolean isFull(String detail) {
        return detail.contains("No space left") || detail.contains("quota exceeded");
    }

    private static StoreException full(Path folder, Throwable failure) {
        return new StoreException(
                "the disk that holds %s is full. Free some space and start the node again; nothing is lost."
                        .formatted(folder),
                failure);
    }
}
