package darknode.infra;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Fetches Debian's litecoind, with the libraries that this system lacks, without root and without installing it. */
final class LitecoinPackage {
    private static final Duration STEP_LIMIT = Duration.ofMinutes(10);
    // The hooks and state folders of the system's own configuration belong to root.
    private static final String APT_CONFIGURATION = """
            #clear APT::Update::Pre-Invoke;
            #clear APT::Update::Post-Invoke;
            #clear APT::Update::Post-Invoke-Success;
            #clear APT::Update::Post-Invoke-Stats;
            Debug::NoLocking "true";
            Acquire::Languages "none";
            Acquire::Retries "2";
            """;

    private LitecoinPackage() {}

    static Program program(ToolCache cache) {
        return programIn(cache.folder("litecoind-" + System.getProperty("os.arch"), LitecoinPackage::install));
    }

    private static void install(Path folder) throws IOException {
        Program apt = required("apt-get");
        Program dpkg = required("dpkg");
        Path state = folder.resolve("apt");
        Path archives = download(apt, state, folder);
        for (Path archive : entries(archives, name -> name.endsWith(".deb"))) {
            run(dpkg, List.of("-x", archive.toString(), folder.toString()), folder);
        }
        ToolCache.delete(state);
        run(programIn(folder), List.of("-version"), folder);
    }

    private static Path download(Program apt, Path state, Path folder) throws IOException {
        Files.createDirectories(state.resolve("lists/partial"));
        Files.createDirectories(state.resolve("archives/partial"));
        List<String> options = List.of(
                "--config-file=" + Files.writeString(state.resolve("apt.conf"), APT_CONFIGURATION),
                "--option=Dir::State::Lists=" + state.resolve("lists"),
                "--option=Dir::Cache=" + state,
                "--option=Dir::Cache::Archives=" + state.resolve("archives"),
                "--option=Dir::Log=" + state);
        try {
            run(apt, join(options, "update"), folder);
        } catch (InfraException e) {
            // One broken source fails the update, though the others may be all we need.
            if (entries(state.resolve("lists"), name -> name.contains("_Packages"))
                    .isEmpty()) {
                throw e;
            }
        }
        run(
                apt,
                join(
                        options,
                        "install",
                        "--download-only",
                        "--reinstall",
                        "--no-install-recommends",
                        "--yes",
                        "litecoind"),
                folder);
        return state.resolve("archives");
    }

    // usr/bin/litecoind is a wrapper that runs the binary from its installed place.
    private static Program programIn(Path folder) {
        List<Path> libraries = Stream.of("usr/lib", "lib")
                .flatMap(parent -> entries(folder.resolve(parent), name -> name.contains("-linux-")).stream())
                .toList();
        return new Program(folder.resolve("usr/lib/litecoin/litecoind"), libraries);
    }

    private static Program required(String name) {
        return Program.onPath(name).orElseThrow(() -> new InfraException("there is no " + name));
    }

    private static void run(Program program, List<String> arguments, Path folder) {
        Child.start(program.name(), program.command(arguments), folder.resolve("install.log"))
                .awaitSuccess(STEP_LIMIT);
    }

    private static List<String> join(List<String> options, String... command) {
        return Stream.concat(options.stream(), Stream.of(command)).toList();
    }

    private static List<Path> entries(Path folder, Predicate<String> name) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> name.test(file.getFileName().toString()))
                    .toList();
        } catch (IOException e) {
            throw new InfraException("cannot read " + folder, e);
        }
    }
}
