package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.infra.Child;
import darknode.infra.CoinDaemon;
import darknode.node.cli.Invocation;
import darknode.node.config.Card;
import darknode.node.config.ForkSettings;
import darknode.node.config.Manifest;
import darknode.node.config.Samples;
import darknode.node.localnet.Description;
import darknode.node.localnet.LocalNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs docs/adding-a-chain.md as it is written. Each command is a process that has never heard of the two coins. */
class AddingAChainIT {
    private static final Duration LIMIT = Duration.ofMinutes(10);

    private final Path folder;

    @AutoClose
    private final CoinDaemon tablecoin;

    @AutoClose
    private final CoinDaemon jarcoin;

    AddingAChainIT(@TempDir Path folder) throws IOException {
        this.folder = folder;
        for (String name : List.of("darknode", "node", "docs")) {
            Files.createSymbolicLink(folder.resolve(name), Manual.ROOT.resolve(name));
        }
        tablecoin = CoinDaemon.start("LTC", folder.resolve("tablecoin-node"));
        jarcoin = CoinDaemon.start("LTC", folder.resolve("jarcoin-node"));
    }

    @AfterEach
    void endTheNetwork() {
        Invocation.of("localnet", "down", "--dir", folder.resolve("net"));
    }

    @Test
    void aTableAndAJarEachAddACoinThatIsBridgedInAndOut() throws IOException {
        String story =
                run("story", String.join("", Manual.page("adding-a-chain.md").in("sh")));

        assertThat(story)
                .containsSubsequence(
                        "Minted in 0x", "Paid 0.099", "Minted in 0x", "Paid 0.099", "The coins cover everything");
        Manifest manifest = Manifest.read(folder.resolve("net/manifest.json"));
        assertThat(manifest.asset("TBL").orElseThrow().fork())
                .contains(ForkSettings.read(Samples.FORK_TABLE).getFirst());
        assertThat(manifest.asset("JAR").orElseThrow().confirmations())
                .as("the jar's own preset")
                .isEqualTo(1);
        assertThat(UtxoAdapters.all()).map(UtxoAdapter::asset).doesNotContain("TBL", "JAR");

        assertThat(run("operator", """
                export DARKNODE_CONFIG=net/node1/darknode.toml
                ./darknode status
                ./darknode doctor
                ./darknode fees --dir net
                """)).contains("OK      TBL at", "OK      JAR at");
        assertThat(foundAnother(manifest).assets())
                .map(Manifest.Asset::fork)
                .containsExactly(
                        Optional.empty(), manifest.asset("TBL").orElseThrow().fork());
    }

    /** As a real network's founder would, for the same members and chains. */
    private Manifest foundAnother(Manifest local) throws IOException {
        Description.Host host =
                LocalNetwork.in(folder.resolve("net")).description().host("Ethereum");
        for (int number = 0; number < local.members().size(); number++) {
            Files.writeString(
                    folder.resolve("card" + number + ".json"),
                    Card.toJson(local.members().get(number)));
        }
        run("founder", """
                export DARKNODE_CONFIG=founder/darknode.toml DARKNODE_PASSPHRASE='a secret' DARKNODE_EVM_KEY=%s
                ./darknode init --network regtest --assets JAR --plugin jarcoin.jar --fork docs/examples/tablecoin.toml \\
                  --endpoint TBL="$TBL_RPC" --endpoint JAR="$JAR_RPC" --endpoint Ethereum=%s
                ./darknode network deploy --name Another --fee-recipient one1zksj3evekayy90xt4psrz8h6j2v3hla4qwz4ur card?.json
                ./darknode network check
                """.formatted(host.fundedKey(), host.rpc()));
        return Manifest.read(folder.resolve("founder/manifest.json"));
    }

    private String run(String name, String script) throws IOException {
        Map<String, String> nodes = Map.of(
                "TBL_RPC", tablecoin.url().toString(), "JAR_RPC", jarcoin.url().toString());
        Path log = folder.resolve(name + ".log");
        Child.start(name, Manual.shell(script, folder, nodes), log).awaitSuccess(LIMIT);
        return Files.readString(log);
    }
}
