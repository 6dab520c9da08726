package darknode.node.founding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.Schedule;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostChain;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.LockGateway;
import darknode.contracts.Token;
import darknode.infra.Anvil;
import darknode.node.cli.Invocation;
import darknode.node.config.Card;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code network deploy} and its check, for two hosts and the assets that start on them. No node runs. */
class SeveralHostsIT {
    private final Path dir;
    private final SplittableRandom random = new SplittableRandom(1);
    private final PrivateKey key = PrivateKey.random(random);
    private final List<String> cards = new ArrayList<>();

    @AutoClose
    private final Anvil ethereumNode;

    @AutoClose
    private final Anvil harmonyNode;

    @AutoClose
    private final HostChain ethereum;

    @AutoClose
    private final HostChain harmony;

    private final Token token;

    SeveralHostsIT(@TempDir Path dir) throws IOException {
        this.dir = dir;
        ethereumNode = Anvil.start(dir.resolve("ethereum"), 5, Anvil.Mining.ON_DEMAND);
        harmonyNode = Anvil.start(dir.resolve("harmony"), 6, Anvil.Mining.ON_DEMAND, "--hardfork=istanbul");
        List.of(ethereumNode, harmonyNode).forEach(node -> node.fund(key.publicKey()));
        ethereum = HostRules.usual("Ethereum").connect(5, List.of(Endpoint.of(ethereumNode.url())));
        harmony = HostRules.usual("Harmony").connect(6, List.of(Endpoint.of(harmonyNode.url())));
        token = Token.deploySample(new Wallet(ethereum, ethereumNode.fundedKey()), "USDC", 6);
        Files.writeString(dir.resolve("key"), key.toBytes32().toHex());
        Files.writeString(dir.resolve("darknode.toml"), """
                network = "testnet"
                hosts.Ethereum.endpoints = ["%s"]
                hosts.Harmony.endpoints = ["%s"]
                """.formatted(ethereumNode.url(), harmonyNode.url()));
        for (int member = 0; member < 4; member++) {
            Manifest.Member card = Manifest.Member.signed(
                    PrivateKey.random(random), PrivateKey.random(random).publicKey(), HostPort.loopback(member + 1));
            cards.add(Files.writeString(dir.resolve(member + ".json"), Card.toJson(card))
                    .toString());
        }
    }

    @Test
    void eachHostFollowsItsPresetAndEachAssetIsLockedWhereItStarts() {
        Manifest manifest = deployBoth();

        assertThat(manifest.hosts())
                .extracting(Manifest.Host::finality, Manifest.Host::gas)
                .containsExactly(
                        tuple(new Finality.Depth(70), GasPrice.Model.EIP1559),
                        tuple(new Finality.Depth(2), GasPrice.Model.LEGACY));
        assertThat(manifest.tokens())
                .containsExactly(
                        new Manifest.Token("USDC", "Ethereum", Optional.of(token.address()), 6),
                        new Manifest.Token("ONE", "Harmony", Optional.empty(), 18));
        assertThat(Schedule.decode(manifest.schedule()).assets())
                .hasSize(2)
                .allSatisfy(terms -> assertThat(terms.destinations())
                        .containsExactly(
                                new Destination("Ethereum", Optional.empty()),
                                new Destination("Harmony", Optional.of("one"))));
        assertThat(directory(manifest, "Ethereum")
                        .lockGateway("USDC")
                        .orElseThrow()
                        .minimum())
                .isEqualTo(Amount.of(500_000));
        assertThat(directory(manifest, "Harmony").token("USDC").orElseThrow().decimals())
                .isEqualTo(6);
        assertThat(details(manifest, Check.Result.FAILED)).isEmpty();
        assertThat(details(manifest, Check.Result.WARNING))
                .contains("at least 0.500000 must move", "its chain id is 6", "take all that it holds")
                .doesNotContain("blocks after it");
    }

    @Test
    void theCheckShowsAnotherTokenWrongDecimalsAndEarlyLocks() {
        Manifest manifest = deployBoth();
        Manifest.Token one = manifest.token("ONE").orElseThrow();
        Manifest.Token lookalike = new Manifest.Token("USDC", "Ethereum", Optional.of(manifest.registry()), 6);
        Manifest.Token misdescribed = new Manifest.Token("USDC", "Ethereum", Optional.of(token.address()), 18);

        assertThat(details(withTokens(manifest, lookalike, one), Check.Result.FAILED))
                .contains("did not come from this version's code", "lists another gateway or token");
        assertThat(details(withTokens(manifest, misdescribed, one), Check.Result.FAILED))
                .contains("it has 6 decimals, but the manifest says 18");

        Wallet deployer = new Wallet(harmony, key);
        LockGateway gateway = directory(manifest, "Harmony").lockGateway("ONE").orElseThrow();
        deployer.transact(gateway.common().updateMintAuthority(deployer.address()));
        deployer.transact(gateway.lock("to", "Ethereum", Bytes.EMPTY, gateway.minimum()));
        assertThat(details(manifest, Check.Result.FAILED))
                .contains("other than the committee can approve releases", "1 lock, before the network is founded");
    }

    @Test
    void mistakesAreRefusedBeforeAnyGasIsSpent() {
        String usdc = "--token=USDC=Ethereum:" + token.address();
        Map.of(
                        "--token=USDC",
                        "SYMBOL=HOST:CONTRACT",
                        "--token=USDC=Atlantis:native",
                        "--token names [Atlantis]",
                        "--token=ETH=Harmony:native",
                        "is called ONE",
                        "--token=ETH=Ethereum:" + token.address(),
                        "is called ETH",
                        "--token=USDC=Harmony:" + token.address(),
                        "no contract at",
                        usdc + ":18",
                        "has 6 decimals, not 18",
                        usdc + " --token=USD=Ethereum:" + token.address(),
                        "appears twice",
                        usdc + " --minimum=DAI=1",
                        "each needs a --token",
                        usdc + " --minimum=USDC=0",
                        "above zero",
                        usdc + " --gas=Harmony=cheap",
                        "legacy or eip1559")
                .forEach((options, reason) ->
                        assertThat(deploy(options).err()).as(options).contains(reason));

        assertThat(ethereum.nonce(Account.of(key.publicKey()))).isZero();
        assertThat(dir.resolve("manifest.json")).doesNotExist();
    }

    private Manifest deployBoth() {
        Invocation run = deploy("--token=USDC=Ethereum:" + token.address()
                + " --token=ONE=Harmony:native --minimum=USDC=0.5 --finality=Ethereum=70");
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Manifest.read(dir.resolve("manifest.json"));
    }

    private Invocation deploy(String options) {
        List<String> words = new ArrayList<>(List.of(
                "network",
                "deploy",
                "--name=test",
                "--home=Ethereum",
                "--config=" + dir.resolve("darknode.toml"),
                "--key-file=" + dir.resolve("key"),
                "--fee-recipient=" + Account.of(key.publicKey())));
        words.addAll(List.of(options.split(" ")));
        words.addAll(cards);
        return Invocation.of(words.toArray());
    }

    private static Manifest withTokens(Manifest honest, Manifest.Token... tokens) {
        return new Manifest(
                honest.name(),
                honest.network(),
                honest.home(),
                honest.registry(),
                honest.members(),
                honest.assets(),
                honest.hosts(),
                honest.schedule(),
                List.of(tokens));
    }

    private GatewayRegistry directory(Manifest manifest, String host) {
        return new GatewayRegistry(
                chain(host), manifest.host(host).orElseThrow().gatewayRegistry());
    }

    private HostChain chain(String host) {
        return host.equals("Ethereum") ? ethereum : harmony;
    }

    private String details(Manifest manifest, Check.Result result) {
        return new Inspection(manifest, this::chain)
                .all().stream()
                        .filter(check -> check.result() == result)
                        .map(Check::detail)
                        .collect(Collectors.joining("\n"));
    }
}
