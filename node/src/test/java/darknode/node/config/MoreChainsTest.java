package darknode.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.bridge.renvm.Origin;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.fork.ForkTable;
import darknode.chains.host.Finality;
import darknode.node.cli.Invocation;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tokens, further hosts, forks and untried chains, from the files to what a node runs with. */
class MoreChainsTest {
    private static final Path TABLE = Samples.FORK_TABLE;
    private static final ForkTable FORK = ForkSettings.read(TABLE).getFirst();
    private static final Account DAI = Account.of(Point.G.toPublicKey());

    private final Path config;
    private final Path manifestFile;

    MoreChainsTest(@TempDir Path folder) {
        config = folder.resolve("darknode.toml");
        manifestFile = folder.resolve("manifest.json");
    }

    @Test
    void theManifestKeepsWhatIsNewAndAnOldOneShowsNoneOfIt() throws IOException {
        Manifest manifest = write(Network.REGTEST, "");

        assertThat(Setup.load(config).manifest()).isEqualTo(manifest);
        assertThat(manifest.symbols()).containsExactly("TBL", "DAI", "ONE");
        assertThat(manifest.symbols()).map(manifest::decimals).containsExactly(8, 6, 18);
        assertThat(manifest.origins().values()).map(Origin::chain).containsExactly("Ethereum", "Harmony", "Tablecoin");
        assertThatThrownBy(() -> manifest.adapter("DAI")).hasMessageContaining("starts on Ethereum");
        assertThat(Samples.manifest().toJson()).doesNotContain("tokens", "gas", "fork");
    }

    @Test
    void aNetworkMayHaveTokensOnly() throws IOException {
        Manifest all = manifest(Network.REGTEST);
        Manifest tokens = new Manifest(
                all.name(),
                all.network(),
                all.home(),
                all.registry(),
                all.members(),
                List.of(),
                all.hosts(),
                all.schedule(),
                all.tokens());
        tokens.write(manifestFile);
        Files.writeString(
                config,
                "hosts.Ethereum.endpoints = ['http://127.0.0.1:1']\nhosts.Harmony.endpoints = ['http://127.0.0.1:2']");

        assertThat(Setup.loadUnpinned(config).manifest().symbols()).containsExactly("DAI", "ONE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "legacy"                     | "eip1559"
            "symbol": "DAI"              | "symbol": "SAI"
            "host": "Ethereum"           | "host": "Harmony"
            "decimals": 6                | "decimals": 7
            7E5F4552091A69125d5DfCb7b8C2659029395Bdf | 0000000000000000000000000000000000000001
            "Tablecoin"                  | "Othercoin"
            "decimals": 8                | "decimals": 6
            "p2pkhPrefix": 111           | "p2pkhPrefix": 112
            "p2shPrefix": 58             | "p2shPrefix": 196
            "segwitPrefix": "rltc",      | ''
            "minFeeRate": 1000           | "minFeeRate": 999
            "dust":                      | "replacementIncrement": 1000, "dust":
            "dust": 5460                 | "dust": 546
            "maxTransactionSize": 100000 | "maxTransactionSize": 99999
            "coinbaseMaturity": 100      | "coinbaseMaturity": 60
            "10800s"                     | "1h"
            """)
    void thePinCoversEveryNewField(String agreed, String other) throws IOException {
        write(Network.REGTEST, "");
        edit(manifestFile, agreed, other);

        assertRefused("manifest_hash: the manifest's hash is");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "legacy"           | "london"           | gas: the gas model must be legacy or eip1559
            "symbol": "DAI"    | "symbol": "TBL"    | the symbol TBL appears twice
            "host": "Ethereum" | "host": "Polygon"  | the host of DAI must be the name of one of the hosts
            "decimals": 6      | "decimals": 78     | tokens[0].decimals: expected a whole number from 0 to 77
            "Tablecoin"        | "Harmony"          | the chain's name Harmony appears twice
            7E5F4552091A69125d5DfCb7b8C2659029395Bdf | 0000000000000000000000000000000000000000 | no token is at the zero address
            """)
    void aMistakeInTheManifestIsNamed(String right, String wrong, String message) throws IOException {
        write(Network.REGTEST, "");
        edit(manifestFile, right, wrong);

        assertRefused(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dust = 5460         | dust = 546             | fork.dust: the manifest has 5460
            segwit_prefix       | # segwit_prefix        | fork.segwit_prefix: the manifest has rltc
            dust = 5460         | dust = 0.0000546       | fork.dust: expected a whole number of base units
            dust = 5460         | ''                     | fork.dust: missing
            p2sh_prefix = 58    | p2sh_prefix = 111      | cannot have the same prefix
            p2sh_prefix = 58    | p2sh_prefix = 7357     | fork.p2sh_prefix: expected a whole number from 0 to 255
            p2sh_prefix         | p2shPrefix             | did you mean p2sh_prefix?
            "rltc"              | "rltc1"                | the small letters before the 1
            "Tablecoin"         | "Table coin"           | fork.chain: an asset or chain name has
            "Tablecoin"         | "Harmony"              | fork.chain: a host has this name too
            "5308               | "08                    | fork.genesis:
            dust = 5460         | decimals = 18          | fork.decimals: expected a whole number from 0 to 8
            """)
    void aMistakeInAForksTableIsNamed(String right, String wrong, String message) throws IOException {
        write(Network.REGTEST, Files.readString(TABLE));
        assertThat(Setup.load(config).config().adapters().forks()).containsValue(FORK);
        edit(config, right, wrong);

        assertRefused(message);
    }

    @Test
    void aTokensLimitsAreInItsOwnDecimalsAndSurviveBeingWritten() throws IOException {
        write(Network.REGTEST, Files.readString(TABLE) + """
                [policy]
                DAI.approve_up_to = "1.5"
                ONE.daily_limit = "1000000000000000000000000000000"
                """);
        NodeConfig read = Setup.load(config).config();
        read.write(config);

        assertThat(read.policy().limitsOf("DAI").approveUpTo()).contains(Amount.of(1_500_000));
        assertThat(read.policy().limitsOf("ONE").dailyLimit()).contains(new Amount(BigInteger.TEN.pow(48)));
        assertThat(NodeConfig.read(config)).isEqualTo(read);

        Files.delete(manifestFile);
        assertThatThrownBy(() -> NodeConfig.read(config)).hasMessageContaining("set its limits once you have that");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            policy.DAI.daily_limit = "0.0000001"           | only 6 decimal places
            policy.DIA.daily_limit = "1"                   | policy.DIA: is not in the manifest
            policy.dryrun = true                           | did you mean dry_run?
            assets.DAI.endpoints = ["http://127.0.0.1:1"]  | assets.DAI: is a token on Ethereum
            hosts.Harmony.allow_untried = "yes"            | expected true or false
            plugins = ["absent.jar"]                       | absent.jar does not exist
            plugins = ["manifest.json"]                    | is no jar, or names no adapter
            """)
    void aMistakeInTheConfigurationIsNamed(String line, String message) throws IOException {
        write(Network.REGTEST, line);

        assertRefused(message);
    }

    @Test
    void eachHostHasItsPresetsLogRangeUnlessItIsSet() throws IOException {
        write(Network.REGTEST, "hosts.Ethereum.max_log_range = 10");

        assertThat(Setup.load(config).config().hosts().values())
                .map(NodeConfig.Host::maxLogRange)
                .containsExactly(10, 1024);
    }

    @Test
    void aMainNetworkStartsOnlyOnceEachUntriedChainIsAllowed() throws IOException {
        write(Network.TESTNET, "");
        assertThat(Invocation.of("config", "check", "--config", config).exitCode())
                .isZero();

        write(Network.MAINNET, "hosts.Ethereum.allow_untried = true\nhosts.Harmony.allow_untried = false");
        Invocation run = Invocation.of("run", "--config", config);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err())
                .contains(
                        "of TBL or Harmony,",
                        "docs/chains.md",
                        "allow_untried = true under [assets.TBL] and [hosts.Harmony].");
        assertThat(Invocation.of("config", "check", "--config", config).err()).isEqualTo(run.err());

        write(
                Network.MAINNET,
                "hosts.Ethereum.allow_untried = true\nhosts.Harmony.allow_untried = true\nassets.TBL.allow_untried = true");
        Setup.loadToRun(config).config().write(config);
        assertThat(Invocation.of("config", "check", "--config", config).exitCode())
                .isZero();
    }

    private static Manifest manifest(Network network) {
        Manifest sample = Samples.manifest();
        return new Manifest(
                sample.name(),
                network,
                sample.home(),
                sample.registry(),
                sample.members(),
                List.of(new Manifest.Asset("TBL", FORK.genesis(), Height.ZERO, 2, Amount.of(1), Optional.of(FORK))),
                List.of(
                        sample.homeHost(),
                        new Manifest.Host(
                                "Harmony",
                                1_666_600_000,
                                new Finality.Depth(2),
                                sample.registry(),
                                Optional.empty(),
                                GasPrice.Model.LEGACY)),
                sample.schedule(),
                List.of(
                        new Manifest.Token("DAI", "Ethereum", Optional.of(DAI), 6),
                        new Manifest.Token("ONE", "Harmony", Optional.empty(), 18)));
    }

    private Manifest write(Network network, String more) throws IOException {
        Manifest manifest = manifest(network);
        manifest.write(manifestFile);
        Files.writeString(config, """
                manifest_hash = "%s"
                assets.TBL.endpoints = ["http://127.0.0.1:1"]
                hosts.Ethereum.endpoints = ["http://127.0.0.1:2"]
                hosts.Harmony.endpoints = ["http://127.0.0.1:3"]
                """.formatted(manifest.id()) + more);
        return manifest;
    }

    private void assertRefused(String message) {
        assertThatThrownBy(() -> Setup.load(config))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message);
    }

    private static void edit(Path file, String from, String to) throws IOException {
        assertThat(file).content().contains(from);
        Files.writeString(file, Files.readString(file).replace(from, to));
    }
}
