package darknode.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.account.Account;
import darknode.chains.host.HostPreset;
import darknode.chains.host.HostSettings;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostPresetTest {
    // The first pair is in the tests of Harmony's node. The second is its local network's funded account.
    @ParameterizedTest
    @CsvSource({
        "one1zksj3evekayy90xt4psrz8h6j2v3hla4qwz4ur, 0x15a128e599b74842bccba860311efa92991bffb5",
        "one103q7qe5t2505lypvltkqtddaef5tzfxwsse4z7, 0x7c41e0668b551f4f902cfaec05b5bdca68b124ce"
    })
    void bothSpellingsAreOneAccountButASchedulesPrefixesOweNothingToPresets(String bech32, String hex) {
        assertThat(Stream.of(bech32, bech32.toUpperCase(Locale.ROOT), hex).map(Account::parse))
                .containsOnly(new Account(Bytes.fromHex(hex)));
        assertThat(Account.parse(bech32, List.of("one"))).isEqualTo(Account.parse(hex));
        assertThatThrownBy(() -> Account.parse(bech32, List.of())).isInstanceOf(DecodeException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "one1zksj3evekayy90xt4psrz8h6j2v3hla4qwz4uq",
                "one1zksj3evekayy90xt4psrz8h6j2v3hla4qwz4u",
                "One1zksj3evekayy90xt4psrz8h6j2v3hla4qwz4ur",
                "one1"
            })
    void aMistypedAddressIsRefused(String text) {
        assertThatThrownBy(() -> Account.parse(text))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining("one1 address");
    }

    @Test
    void everyPresetIsWholeAndNoTwoShareAChainId() {
        assertThat(HostPreset.all()).hasSizeGreaterThan(1).allSatisfy(preset -> {
            assertThat(preset.nativeSymbol()).matches("[A-Z]+");
            assertThat(preset.port()).isPositive();
            assertThatCode(() -> new HostSettings(
                            1,
                            List.of(Endpoint.of(URI.create("http://127.0.0.1"))),
                            preset.finality(),
                            preset.gas(),
                            preset.maxLogRange()))
                    .doesNotThrowAnyException();
        });
        for (Network network : Network.values()) {
            assertThat(HostPreset.all()).map(preset -> preset.chainId(network)).doesNotHaveDuplicates();
        }
        assertThat(HostPreset.find("../hosts/Harmony")).isEmpty();
    }

    @Test
    void aJarOnTheClassPathAddsAPreset(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("host.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("darknode/chains/hosts/"));
            out.putNextEntry(new ZipEntry("darknode/chains/hosts/Madeup.properties"));
            out.write(Bytes.utf8("addressPrefix=made").toArray());
        }
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(HostTables.load(loader))
                    .containsKey("Harmony")
                    .containsEntry("Madeup", Map.of("addressPrefix", "made"));
        }
    }
}
