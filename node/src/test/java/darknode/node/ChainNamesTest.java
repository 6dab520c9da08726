package darknode.node;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.chains.host.HostPreset;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules, the protocol and the peer layer serve every chain alike, so they name none, not even in a comment. */
class ChainNamesTest {
    private static final Path ROOT = Path.of(System.getProperty("darknode.root"));
    // Between words of prose, and also inside an identifier such as isBitcoinFork or BTC_DUST.
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");

    private static final Set<String> CHAINS = Stream.concat(
                    UtxoAdapters.all().stream().map(UtxoAdapter::chain),
                    HostPreset.all().stream().map(HostPreset::name))
            .collect(Collectors.toSet());
    private static final Set<String> COINS =
            UtxoAdapters.all().stream().map(UtxoAdapter::asset).collect(Collectors.toSet());

    @ParameterizedTest
    @ValueSource(strings = {"bridge", "mpc", "p2p"})
    void noChainIsNamedIn(String module) throws IOException {
        List<String> mentions = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(ROOT.resolve(module).resolve("src/main"))) {
            List<Path> files = tree.filter(Files::isRegularFile).toList();
            assertThat(files).isNotEmpty();
            for (Path file : files) {
                Files.readAllLines(file).stream()
                        .filter(ChainNamesTest::namesAChain)
                        .forEach(line -> mentions.add(ROOT.relativize(file) + ": " + line.strip()));
            }
        }
        assertThat(mentions).isEmpty();
    }

    @Test
    void theRuleCatchesEachKindAndNoOrdinaryWord() {
        assertThat(List.of(
                        "// As in Bitcoin Core.",
                        "import org.bitcoinj.Coin;",
                        "\"x/toHarmony\"",
                        "int DOGE_DUST;",
                        "isBtc()"))
                .allMatch(ChainNamesTest::namesAChain);
        assertThat(List.of("BigInteger.ONE", "subtract(method)")).noneMatch(ChainNamesTest::namesAChain);
    }

    // A host's native symbol is left out, since it may be a plain word such as ONE.
    private static boolean namesAChain(String line) {
        String lowerCase = line.toLowerCase(Locale.ROOT);
        return CHAINS.stream().anyMatch(chain -> lowerCase.contains(chain.toLowerCase(Locale.ROOT)))
                || BETWEEN_WORDS
                        .splitAsStream(line)
                        .anyMatch(word -> COINS.stream().anyMatch(word::equalsIgnoreCase));
    }
}
