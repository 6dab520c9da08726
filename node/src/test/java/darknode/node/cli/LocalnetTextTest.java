package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LocalnetTextTest {
    @Test
    void aPathIsOneWordForAShell() {
        assertThat(LocalnetText.forShell(Path.of("/srv/net-1.old"))).isEqualTo("/srv/net-1.old");
        assertThat(LocalnetText.forShell(Path.of("my $net"))).isEqualTo("'my $net'");
        assertThat(LocalnetText.forShell(Path.of("Ann's net"))).isEqualTo("'Ann'\\''s net'");
    }
}
