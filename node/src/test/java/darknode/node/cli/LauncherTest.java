package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The package's launcher and its snapshot of classes, with a script for a JVM. */
class LauncherTest {
    private static final Path ROOT = Path.of(System.getProperty("darknode.root"));
    private static final String JAVA = """
            #!/bin/sh
            echo "$*" >>"$JAVA_HOME/calls"
            for argument; do
                case $argument in
                    -XX:AOTMode=record) [ ! -e "$JAVA_HOME/broken" ] || exit 1 ;;
                    -XX:AOTCache=*) echo classes >"${argument#*=}" ;;
                esac
            done
            """;

    private Path home;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        home = folder.resolve("my package");
        write("bin/darknode", Files.readString(ROOT.resolve("darknode")));
        write("libexec/find-jdk", Files.readString(ROOT.resolve(".mvn/find-jdk")));
        write("libexec/darknode.jar", "node");
        write("libexec/lib/darknode.darknode-mpc.jar", "mpc");
        write("jdk/release", "JAVA_VERSION=\"25.0.1\"\n");
        write("jdk/bin/java", JAVA);
    }

    @Test
    void takesASnapshotOnceAndUsesIt() throws Exception {
        assertThat(launch()).hasSize(3).last().asString().contains("SharedArchiveFile");
        assertThat(launch())
                .singleElement()
                .asString()
                .contains("SharedArchiveFile")
                .endsWith("status");
    }

    @ParameterizedTest
    @ValueSource(strings = {"libexec/darknode.jar", "libexec/lib/darknode.darknode-mpc.jar", "jdk/release"})
    void takesAnotherAfterAnUpgradeThatLeavesTheDatesAlone(String file) throws Exception {
        launch();
        write(file, "JAVA_VERSION=\"25.0.2\"\n");

        assertThat(launch()).hasSize(3).first().asString().endsWith("localnet rehearse");
    }

    @Test
    void runsWithoutOneWhenTheRehearsalFailsAndDoesNotTryAgain() throws Exception {
        launch();
        write("libexec/darknode.jar", "upgraded");
        write("jdk/broken", "");

        assertThat(launch()).hasSize(2).last().asString().doesNotContain("SharedArchiveFile");
        assertThat(launch()).singleElement().asString().doesNotContain("SharedArchiveFile");
    }

    @Test
    void neverUsesAStaleOneThatItCannotReplace() throws Exception {
        launch();
        write("libexec/darknode.jar", "upgraded");
        // Permissions would not stop root.
        write("bin/rm", "#!/bin/sh\nexit 1\n");

        assertThat(launch()).singleElement().asString().doesNotContain("SharedArchiveFile");
        assertThat(home.resolve("libexec/darknode.jsa")).exists();
    }

    /** The arguments of each JVM that a command started. */
    private List<String> launch() throws Exception {
        Files.deleteIfExists(home.resolve("jdk/calls"));
        ProcessBuilder command =
                new ProcessBuilder("sh", home.resolve("bin/darknode").toString(), "status");
        command.environment().put("JAVA_HOME", home.resolve("jdk").toString());
        command.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
        assertThat(command.start().waitFor()).isZero();
        return Files.readAllLines(home.resolve("jdk/calls"));
    }

    private void write(String name, String content) throws IOException {
        Path file = home.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
}
