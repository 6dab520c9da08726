package darknode.node.keys;

import darknode.base.Bytes;
import darknode.node.files.DurableFile;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A backup of a keys folder: a zip of its files, which stay encrypted under the passphrase of that day. */
public final class KeyArchive {
    private static final Pattern NAME = Pattern.compile("[a-z0-9-]{1,100}\\.key");
    private static final int MAX_BYTES = 512 << 20;

    private KeyArchive() {}

    /** Never replaces a file. */
    public static void write(KeyFolder keys, Path archive) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Path file : keys.filesToBackUp()) {
                zip.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
                Files.copy(file, zip);
            }
        }
        DurableFile.create(archive, Bytes.of(bytes.toByteArray()));
    }

    /** Opens every file of a backup, and keeps nothing. */
    public static KeyFolder.Contents verify(Path archive, Passphrase passphrase) throws IOException {
        Path scratch = Files.createTempDirectory("darknode-keys");
        try {
            return unpack(archive, scratch, passphrase);
        } finally {
            delete(scratch);
        }
    }

    /** The folder appears only once all of the backup has opened, and only if nothing is in its place. */
    public static KeyFolder.Contents restore(Path archive, Path folder, Passphrase passphrase) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            throw new KeyException(folder + " is a link or a file. Keys are never replaced: move it away first.");
        }
        Path scratch = Files.createTempDirectory(Files.createDirectories(DurableFile.folderOf(folder)), ".restoring");
        try {
            KeyFolder.Contents contents = unpack(archive, scratch, passphrase);
            Files.deleteIfExists(folder);
            Files.move(scratch, folder);
            DurableFile.syncFolder(DurableFile.folderOf(folder));
            return contents;
        } catch (DirectoryNotEmptyException e) {
            throw new KeyException(folder + " is not empty. Keys are never replaced: move it away first.", e);
        } finally {
            delete(scratch);
        }
    }

    private static KeyFolder.Contents unpack(Path archive, Path folder, Passphrase passphrase) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            int room = MAX_BYTES;
            for (ZipEntry entry : zip.stream().toList()) {
                byte[] content = zip.getInputStream(entry).readNBytes(room);
                room -= content.length;
                if (!NAME.matcher(entry.getName()).matches() || room == 0) {
                    throw new ZipException("it holds something other than keys");
                }
                DurableFile.create(folder.resolve(entry.getName()), Bytes.of(content));
            }
            return KeyFolder.open(folder, passphrase).verify();
        } catch (ZipException | EOFException | FileAlreadyExistsException e) {
            throw new KeyException(archive + " is damaged, or is no backup of keys: " + e.getMessage(), e);
        } catch (KeyException e) {
            throw new KeyException(String.valueOf(e.getMessage()).replace(folder.toString(), archive.toString()), e);
        }
    }

    private static void delete(Path scratch) throws IOException {
        if (Files.exists(scratch)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(scratch)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            Files.delete(scratch);
        }
    }
}
