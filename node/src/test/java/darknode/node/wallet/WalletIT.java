package darknode.node.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.GatewayJson;
import darknode.infra.CoinDaemon;
import darknode.infra.Faucet;
import darknode.node.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The commands against a daemon that has no wallet and no transaction index. No darknode runs. */
class WalletIT {
    private static final long COIN = 100_000_000;

    @TempDir
    Path dir;

    private final Random random = new Random(1);
    private String asset;
    private CoinNetwork chain;
    private String wallet = "first";

    @AutoClose
    private CoinDaemon daemon;

    @AutoClose
    private Faucet faucet;

    @AutoClose
    private JsonRpcClient rpc;

    @ParameterizedTest
    @CsvSource({"BTC,TAPROOT", "DOGE,LEGACY"})
    void isPaidPaysIsRestoredAndTakesADepositBack(String coin, Gateway.Type type) throws IOException {
        start(coin);
        JsonNode words = json("new", "--network", "regtest").path("words");
        faucet.pay(json("address", asset).path("address").asString(), Amount.of(2 * COIN));
        faucet.pay(
                json("address", asset, asset.equals("BTC") ? "--segwit" : "--new")
                        .path("address")
                        .asString(),
                Amount.of(COIN));
        assertBalance(0, 3 * COIN, "--rpc", daemon.url());
        faucet.mine(1);

        long left = payAStranger();
        JsonNode history = survivesAReorganisation(left);

        wallet = "second";
        json(
                "restore",
                "--network",
                "regtest",
                "--words-file",
                Files.writeString(dir.resolve("words"), words.toString()));
        Endpoint node = daemon.cookieEndpoint();
        assertThat(json(
                        "history",
                        asset,
                        "--rpc",
                        node.url(),
                        "--cookie",
                        node.cookieFile().orElseThrow()))
                .isEqualTo(history);

        depositEverythingAndReclaim(type);
    }

    /** From both coins, and so from both kinds of address. Returns the change. */
    private long payAStranger() {
        Address stranger =
                chain.addressOf(new Lock.Key(PrivateKey.random(random).publicKey()));
        String link = chain.coin().chain() + ":" + stranger + "?amount=2.5";
        Invocation unasked = run("wallet", "send", asset, link);
        Invocation dear = run(
                "wallet",
                "send",
                asset,
                stranger,
                "1",
                "--yes",
                "--fee-rate",
                chain.rules().policy().minimumRate().perKilobyte() * 501);
        assertThat(unasked.out()).contains("Amount:     2.50000000", "Fee:        0.00", "Recipient:  " + stranger);
        assertThat(unasked.err()).contains("add --yes");
        assertThat(dear.err()).contains("--allow-high-fee");
        assertThat(rpc.call("getrawmempool").size()).isZero();

        JsonNode sent = json("send", asset, link, "--data", "c0ffee", "--yes");

        JsonNode outputs =
                rpc.call("getrawtransaction", sent.path("txid").asString(), 1).path("vout");
        long change = COIN / 2 - sent.path("fee").asLong();
        assertThat(outputs.values())
                .map(output ->
                        output.path("value").decimalValue().movePointRight(8).longValueExact())
                .containsExactlyInAnyOrder(5 * COIN / 2, change, 0L);
        assertThat(outputs.findValuesAsString("hex")).contains(stranger.script().toHex(), "6a03c0ffee");
        return change;
    }

    private JsonNode survivesAReorganisation(long change) {
        Bytes32 block = faucet.mine(1).getFirst();
        assertBalance(change, 0);
        rpc.call("invalidateblock", block.toHex());
        assertThat(json("history", asset).findValuesAsString("state")).containsExactly("pending", "mined", "mined");
        faucet.mine(2);
        JsonNode history = json("history", asset);
        assertThat(history.findValuesAsString("kind")).containsExactly("sent", "received", "received");
        assertThat(history.at("/transactions/0/amount").asLong()).isEqualTo(5 * COIN / 2);
        assertThat(history.at("/transactions/0/confirmations").asInt()).isEqualTo(2);
        return history;
    }

    private void depositEverythingAndReclaim(Gateway.Type type) throws IOException {
        PublicKey refundKey = PublicKey.fromHex(
                json("refund-key", asset, "--index", 3).path("refundKey").asString());
        Gateway gateway = new Gateway(
                asset,
                "Ethereum",
                Account.parse("0x" + "11".repeat(20)),
                Bytes32.ZERO,
                Bytes.EMPTY,
                PrivateKey.random(random).publicKey(),
                type,
                Optional.of(new RefundPath(refundKey, chain.rules().scripts().hasRelativeLocks(), 1)));
        Address address = chain.addressOf(gateway.lock());
        Path saved = Files.writeString(dir.resolve("gateway.json"), GatewayJson.write(gateway, address));
        long deposited =
                json("send", asset, address, "all", "--yes").path("amount").asLong();
        faucet.mine(1);

        Invocation reclaimed = run("reclaim", saved, "--blocks", 1, "--yes", "--json");
        faucet.mine(1);

        assertThat(reclaimed.exitCode()).as(reclaimed.err()).isZero();
        wallet = "first";
        assertBalance(deposited - reclaimed.json().path("fee").asLong(), 0);
    }

    private void start(String coin) throws IOException {
        asset = coin;
        chain = new CoinNetwork(UtxoAdapters.find(asset), Network.REGTEST);
        daemon = CoinDaemon.start(asset, dir.resolve("chain"));
        faucet = Faucet.open(chain.coin(), daemon.url(), dir.resolve("faucet"));
        rpc = new JsonRpcClient(Endpoint.of(daemon.url()), Duration.ofMinutes(1));
        Files.writeString(dir.resolve("passphrase"), "secret");
    }

    private void assertBalance(long available, long unconfirmed, Object... options) {
        JsonNode balance = json(join(List.of("balance", asset), options)).at("/balances/0");
        assertThat(balance.path("available").asLong()).isEqualTo(available);
        assertThat(balance.path("unconfirmed").asLong()).isEqualTo(unconfirmed);
    }

    private JsonNode json(Object... words) {
        Invocation result = run(join(List.of("--json", "wallet"), words));
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result.json();
    }

    private Invocation run(Object... words) {
        return Invocation.of(
                join(List.of(words), "--wallet", dir.resolve(wallet), "--passphrase-file", dir.resolve("passphrase")));
    }

    private static Object[] join(List<Object> first, Object... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toArray();
    }
}
