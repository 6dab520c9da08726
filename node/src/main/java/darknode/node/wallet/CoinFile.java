package darknode.node.wallet;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.node.keys.KeyException;
import darknode.node.keys.SealedFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** One coin's settings and journal on disk. It is held alone, so that two commands never choose the same coins. */
final class CoinFile implements AutoCloseable {
    private static final int VERSION = 1;

    private final SealedFolder files;
    private final Path file;
    private final FileChannel lock;
    private final Birthday birthday;

    record Content(CoinSettings settings, Journal journal) {}

    private CoinFile(SealedFolder files, Path file, FileChannel lock, Birthday birthday) {
        this.files = files;
        this.file = file;
        this.lock = lock;
        this.birthday = birthday;
    }

    /** The birthday is for a coin that has no file yet. */
    static CoinFile lock(SealedFolder files, Path folder, WalletCoin coin, Birthday birthday) {
        try {
            FileChannel lock = FileChannel.open(
                    folder.resolve(coin + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!isTaken(lock)) {
                lock.close();
                throw new WalletException("another command is using the " + coin + " in " + folder + "; let it finish");
            }
            return new CoinFile(files, path(folder, coin), lock, birthday);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path path(Path folder, WalletCoin coin) {
        return folder.resolve(coin + ".journal");
    }

    Content load() {
        if (Files.notExists(file)) {
            return new Content(new CoinSettings(birthday), new Journal());
        }
        try {
            return Decoder.decode(
                    files.load(file), VERSION, in -> new Content(CoinSettings.read(in), Journal.read(in)));
        } catch (KeyException | DecodeException e) {
            close();
            throw new WalletException(
                    e.getMessage() + "\n" + file + " holds no key. If you move it away, it is rebuilt from the chain.",
                    e);
        }
    }

    void save(CoinSettings settings, Journal journal) {
        files.replace(
                file,
                Encoder.version(VERSION)
                        .value(settings, CoinSettings::write)
                        .value(journal, Journal::write)
                        .toBytes());
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isTaken(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException byThisProcess) {
            return false;
        }
    }
}
