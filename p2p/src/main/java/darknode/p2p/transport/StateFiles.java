package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.p2p.admission.Blacklist;
import darknode.p2p.discovery.SequenceStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The blacklist and the sequence number on disk. A node can do without either, so failures are only logged. */
final class StateFiles implements SequenceStore {
    private static final Logger LOG = LoggerFactory.getLogger(StateFiles.class);
    private static final String BLACKLIST = "blacklist";
    private static final String SEQUENCE = "sequence";
    private static final int SEQUENCE_FORMAT = 1;
    /** More than a full blacklist. */
    private static final long MAX_FILE_SIZE = 4 << 20;

    private final Optional<Path> directory;
    private final Object savingBlacklist = new Object();

    StateFiles(Optional<Path> directory) throws IOException {
        this.directory = directory;
        if (directory.isPresent()) {
            try {
                Files.createDirectories(directory.get());
            } catch (IOException e) {
                throw new IOException("cannot make the peer layer's directory " + directory.get() + ": " + e, e);
            }
        }
    }

    void restore(Blacklist blacklist) {
        read(BLACKLIST, blacklist::restore);
    }

    /** Any thread may call it. */
    void save(Blacklist blacklist) {
        synchronized (savingBlacklist) {
            directory.flatMap(_ -> blacklist.takeChanges()).ifPresent(content -> write(BLACKLIST, content));
        }
    }

    @Override
    public long lastSequence() {
        AtomicLong last = new AtomicLong();
        read(SEQUENCE, content -> last.set(Decoder.<Long>decode(content, SEQUENCE_FORMAT, in -> in.number())));
        return last.get();
    }

    @Override
    public void saveSequence(long sequence) {
        write(SEQUENCE, Encoder.version(SEQUENCE_FORMAT).number(sequence).toBytes());
    }

    private void read(String name, Consumer<Bytes> reader) {
        directory.map(folder -> folder.resolve(name)).filter(Files::exists).ifPresent(file -> {
            try {
                if (Files.size(file) > MAX_FILE_SIZE) {
                    throw new IOException("it is too large");
                }
                reader.accept(Bytes.of(Files.readAllBytes(file)));
            } catch (IOException | DecodeException e) {
                LOG.warn("Starting without {}, which cannot be read: {}", file, e.getMessage());
            }
        });
    }

    private void write(String name, Bytes content) {
        directory.ifPresent(folder -> {
            Path draft = folder.resolve(name + ".new");
            try {
                Files.write(
                        draft,
                        content.toArray(),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DSYNC);
                Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                LOG.warn("Cannot save {}: {}", folder.resolve(name), e.toString());
            }
        });
    }
}
