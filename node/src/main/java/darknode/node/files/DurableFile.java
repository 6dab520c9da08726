package darknode.node.files;

import darknode.base.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Writes files that only their owner can read, that appear whole or not at all, and that are on disk on return. */
public final class DurableFile {
    public static final String PARTIAL_FILES = ".*.partial";

    private DurableFile() {}

    /** Throws {@link FileAlreadyExistsException} rather than replace a file. */
    public static void create(Path file, Bytes content) throws IOException {
        write(file, content, DurableFile::publishNew);
    }

    public static void replace(Path file, Bytes content) throws IOException {
        write(file, content, (partial, target) -> Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE));
    }

    /**
     * Overwrites a file and deletes it, if it exists. It loses its name first, so that a crash leaves no damaged file under
     * that name. Copy-on-write file systems and flash disks may still keep the old blocks.
     */
    public static void erase(Path file) throws IOException {
        if (Files.notExists(file)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            Files.delete(file);
            syncFolder(folderOf(file));
            ByteBuffer zeros = ByteBuffer.allocate(Math.toIntExact(channel.size()));
            while (zeros.hasRemaining()) {
                channel.write(zeros);
            }
            channel.force(true);
        }
    }

    /** Makes the names in a folder survive a power cut. Only POSIX systems need or allow this. */
    public static void syncFolder(Path folder) throws IOException {
        if (isPosix(folder)) {
            try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    public static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    public static Path folderOf(Path file) {
        Path absolute = file.toAbsolutePath();
        return Objects.requireNonNullElse(absolute.getParent(), absolute);
    }

    private static void write(Path file, Bytes content, Publisher publisher) throws IOException {
        // A temporary file has mode 0600 from the start.
        Path partial = Files.createTempFile(folderOf(file), ".", ".partial");
        try {
            Files.write(partial, content.toArray(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            publisher.publish(partial, file);
        } finally {
            Files.deleteIfExists(partial);
        }
        syncFolder(folderOf(file));
    }

    /** A link, unlike a move, tests for an existing file and names the new one in a single step. */
    private static void publishNew(Path partial, Path file) throws IOException {
        try {
            Files.createLink(file, partial);
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
            Files.move(partial, file);
        }
    }

    private interface Publisher {
        void publish(Path partial, Path file) throws IOException;
    }
}
