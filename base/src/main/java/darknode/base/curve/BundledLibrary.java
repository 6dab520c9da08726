package darknode.base.curve;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import darknode.base.Bytes;
import darknode.base.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Loads the build of libsecp256k1 in ACINQ's jar, in ways that leave no temporary file behind after a kill. */
final class BundledLibrary {
    private static final int CLOSE_ON_EXEC = 1;

    private BundledLibrary() {}

    static SymbolLookup load() {
        try {
            byte[] library = read();
            Path cache = Path.of(System.getProperty("user.home"), ".cache", "darknode");
            return fromMemory(library).orElseGet(() -> fromCache(library, cache));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    static byte[] read() throws IOException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String platform = system + "-" + System.getProperty("os.arch").replace("amd64", "x86_64");
        String resource = "/fr/acinq/secp256k1/jni/native/" + platform + "/" + fileName();
        try (InputStream in = BundledLibrary.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new IOException("no build for " + platform + " is bundled");
            }
            return in.readAllBytes();
        }
    }

    /** On Linux a library loads from an anonymous file in memory, even where no folder is writable. */
    static Optional<SymbolLookup> fromMemory(byte[] library) {
        int descriptor = Linker.nativeLinker()
                .defaultLookup()
                .find("memfd_create")
                .map(BundledLibrary::createMemoryFile)
                .orElse(-1);
        if (descriptor < 0) {
            return Optional.empty();
        }
        String path = "/proc/self/fd/" + descriptor;
        try {
            Files.write(Path.of(path), library);
            return Optional.of(SymbolLookup.libraryLookup(path, Arena.global()));
        } catch (IOException | IllegalArgumentException forbidden) {
            return Optional.empty();
        }
    }

    /** Where that is forbidden, one copy, named by its content, serves every run. */
    static SymbolLookup fromCache(byte[] library, Path cache) {
        Path file = cache.resolve(Hashes.sha256(Bytes.of(library)).toHex() + "-" + fileName());
        try {
            if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), library)) {
                Path partial = Files.createTempFile(Files.createDirectories(cache), "partial", null);
                Files.move(Files.write(partial, library), file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
        return SymbolLookup.libraryLookup(file, Arena.global());
    }

    private static int createMemoryFile(MemorySegment function) {
        try (Arena arena = Arena.ofConfined()) {
            return (int) Linker.nativeLinker()
                    .downcallHandle(function, FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT))
                    .invokeExact(arena.allocateFrom("libsecp256k1"), CLOSE_ON_EXEC);
        } catch (Throwable e) {
            throw new IllegalStateException("memfd_create could not be called", e);
        }
    }

    private static String fileName() {
        return System.mapLibraryName("secp256k1-jni");
    }
}
