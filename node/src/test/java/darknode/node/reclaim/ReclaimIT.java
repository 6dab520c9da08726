package darknode.node.reclaim;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.bitcoin.GateScripts;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import darknode.client.GatewayJson;
import darknode.infra.CoinDaemon;
import darknode.infra.Faucet;
import darknode.node.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The command against a daemon that has no wallet and no transaction index. No darknode runs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReclaimIT {
    private static final Amount COIN = Amount.of(100_000_000);
    private static final int DELAY = 5;

    private final Random random = new Random(1);
    private final PrivateKey key = PrivateKey.random(random);
    private final Map<String, Chain> chains = new HashMap<>();
    private Path folder;
    private Chain chain;
    private Gateway gateway;
    private Path saved;
    private Path keyFile;
    private Address recipient;

    private record Chain(UtxoRules rules, CoinDaemon daemon, Faucet faucet, JsonRpcClient rpc) {
        Address addressOf(Lock lock) {
            return rules.addresses().ofScript(rules.script(lock)).orElseThrow();
        }

        int tip() {
            return rpc.call("getblockcount").asInt();
        }
    }

    @BeforeAll
    void start(@TempDir Path dir) throws IOException {
        folder = dir;
        keyFile = Files.writeString(dir.resolve("key"), key.toBytes32() + "\n");
        for (String asset : List.of("LTC", "DOGE")) {
            UtxoAdapter adapter = UtxoAdapters.find(asset);
            CoinDaemon daemon = CoinDaemon.start(asset, dir.resolve(asset));
            chains.put(
                    asset,
                    new Chain(
                            adapter.rules(Network.REGTEST),
                            daemon,
                            Faucet.open(adapter, daemon.url(), dir.resolve(asset + ".faucet")),
                            new JsonRpcClient(Endpoint.of(daemon.url()), Duration.ofMinutes(1))));
        }
    }

    @AfterAll
    void stop() {
        for (Chain each : chains.values()) {
            each.rpc().close();
            each.faucet().close();
            each.daemon().close();
        }
    }

    @ParameterizedTest
    @CsvSource({"LTC,TAPROOT", "LTC,SEGWIT", "LTC,LEGACY", "DOGE,LEGACY"})
    void findsTheDepositsCountsDownAndTakesThemBack(String asset, Gateway.Type type) throws IOException {
        open(asset, type);
        List<Outpoint> deposits = List.of(pay(COIN.times(2)), pay(COIN));
        chain.faucet().mine(1);
        long opens =
                gateway.refund().orElseThrow().opensAt(new Height(chain.tip())).value();

        JsonNode early = signing().json();
        assertThat(early.path("opensAt").asLong()).isEqualTo(opens);
        chain.faucet().mine(early.path("blocksLeft").asInt() - 1);
        assertFails(signing(), 1, "too early", "after 1 more block");
        chain.faucet().mine(1);
        JsonNode sent = signing().json();
        chain.faucet().mine(1);

        assertThat(chain.tip()).isEqualTo(opens);
        assertThat(sent.path("deposits").values())
                .map(JsonNode::asString)
                .map(Outpoint::parse)
                .isEqualTo(deposits);
        assertThat(amount(sent, "amount").plus(amount(sent, "fee"))).isEqualTo(COIN.times(3));
        assertReceived(sent);
        assertFails(signing(), 1, "no unspent payment");
        assertFails(signing("--deposit", deposits.getFirst()), 1, "swept or taken back");
    }

    @ParameterizedTest
    @CsvSource({"LTC,TAPROOT,", "LTC,SEGWIT,witness_script", "LTC,LEGACY,redeem_script", "DOGE,LEGACY,redeem_script"})
    void writesAPsbtOfTheVeryTransactionThatItWouldSign(String asset, Gateway.Type type, String scriptField)
            throws IOException {
        open(asset, type);
        Outpoint deposit = pay(COIN);
        chain.faucet().mine(DELAY + 1);
        Path file = folder.resolve(asset + type + ".psbt");

        JsonNode written = run("--psbt", file, "--deposit", deposit, "--json").json();
        JsonNode read = chain.rpc().call("decodepsbt", Base64.getEncoder().encodeToString(Files.readAllBytes(file)));

        Lock.Gate gate = (Lock.Gate) gateway.lock();
        JsonNode input = read.at("/inputs/0");
        assertThat(chain.rpc().call("getrawmempool").size()).isZero();
        assertThat(coins(read.path("fee"))).isEqualTo(amount(written, "fee"));
        assertThat(input.has("witness_utxo")).isEqualTo(type != Gateway.Type.LEGACY);
        if (type == Gateway.Type.TAPROOT) {
            // This daemon is older than BIP371.
            assertThat(input.at("/unknown/15" + GateScripts.controlBlock(gate)).asString())
                    .isEqualTo(GateScripts.of(gate) + "c0");
        } else {
            assertThat(input.at("/non_witness_utxo/txid").asString())
                    .isEqualTo(deposit.txid().toHex());
            assertThat(input.path(scriptField).path("hex").asString())
                    .isEqualTo(GateScripts.of(gate).toHex());
        }
        JsonNode sent = chain.rpc()
                .call("getrawtransaction", signing().json().path("txid").asString(), 1);
        assertThat(List.of("/version", "/locktime", "/vin/0/txid", "/vin/0/vout", "/vin/0/sequence", "/vout"))
                .allSatisfy(part -> assertThat(read.path("tx").at(part))
                        .isNotEqualTo(read.path("absent"))
                        .isEqualTo(sent.at(part)));
        assertFails(run("--psbt", file), 2, "exists already");
        chain.faucet().mine(1);
    }

    @Test
    void leavesWhatIsTooYoungOrTooSmallAndKeepsToItsSearchBound() throws IOException {
        open("LTC", Gateway.Type.SEGWIT);
        Outpoint old = pay(COIN);
        pay(Amount.of(6000));
        chain.faucet().mine(DELAY);
        Outpoint young = pay(COIN);
        assertFails(signing("--deposit", young), 1, "not been mined");
        chain.faucet().mine(1);

        assertFails(signing("--blocks", DELAY), 1, "too early for " + young);
        JsonNode sent = signing("--blocks", DELAY + 1, "--fee-rate", 100_000).json();
        chain.faucet().mine(1);

        assertThat(sent.path("deposits").values()).map(JsonNode::asString).containsExactly(old.toString());
        assertThat(sent.path("left").values())
                .map(left -> left.path("reason").asString())
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("after 4 more blocks"),
                        reason -> assertThat(reason).contains("worth less"));
        assertThat(amount(sent, "fee").toLong()).isBetween(100 * 120L, 100 * 150L);
        assertReceived(sent);
    }

    @Test
    void takesAWifKeyAndACookieAndAsksBeforeItSends() throws IOException {
        open("LTC", Gateway.Type.TAPROOT);
        Outpoint deposit = pay(COIN);
        chain.faucet().mine(DELAY);
        Path wif = Files.writeString(
                folder.resolve("wif"),
                Base58.encodeChecked(239, Bytes.fromHex(key.toBytes32() + "01").toArray()));
        Endpoint node = chain.daemon().cookieEndpoint();

        Invocation unasked = run("--key-file", wif);
        assertThat(chain.rpc().call("getrawmempool").size()).isZero();
        Invocation sent = Invocation.of(
                "reclaim",
                saved,
                "--network",
                "regtest",
                "--to",
                recipient,
                "--rpc",
                node.url(),
                "--cookie",
                node.cookieFile().orElseThrow(),
                "--key-file",
                wif,
                "--yes");

        assertFails(unasked, 2, "add --yes");
        assertThat(List.of(unasked.out(), sent.out()))
                .allSatisfy(shown -> assertThat(shown)
                        .contains(
                                deposit.toString(),
                                "Amount:     0.9999",
                                "Fee:        0.0000",
                                "Recipient:  " + recipient));
        assertThat(sent.out())
                .contains("Sent as " + chain.rpc().call("getrawmempool").get(0).asString());
        assertFails(signing("--fee-rate", 2000), 1, "refused the refund", "txn-mempool-conflict");
        chain.faucet().mine(1);
    }

    @Test
    void aHigherFeeRateReplacesARefundWhereTheChainAllowsIt() throws IOException {
        open("DOGE", Gateway.Type.LEGACY);
        pay(COIN);
        chain.faucet().mine(DELAY);

        JsonNode first = signing().json();
        JsonNode second =
                signing("--fee-rate", 2 * first.path("feeRate").asLong()).json();
        chain.faucet().mine(1);

        assertThat(amount(second, "fee")).isEqualTo(amount(first, "fee").times(2));
        assertReceived(second);
    }

    @Test
    void refusesMistakesAndSendsNothing() throws IOException {
        open("LTC", Gateway.Type.SEGWIT);
        Outpoint deposit = pay(COIN);
        chain.faucet().mine(DELAY);
        String otherKey = PrivateKey.random(random).toBytes32().toHex();
        Invocation wrongKey = run("--yes", "--key-file", Files.writeString(folder.resolve("other"), otherKey));
        Invocation noKey =
                run("--yes", "--key-file", Files.writeString(folder.resolve("short"), otherKey.substring(1)));

        assertFails(wrongKey, 2, "refund key is " + key.publicKey());
        assertFails(noKey, 2, "hexadecimal digits or WIF");
        assertThat(wrongKey.err() + noKey.err()).doesNotContain(otherKey.substring(1, 9));
        assertFails(run(), 2, "either --key-file or --psbt");
        assertFails(signing("--fee-rate", 10), 2, "at least 1000");
        assertFails(signing("--fee-rate", Long.MAX_VALUE), 1, "less than the smallest output");
        assertFails(signing("--blocks", 0), 2, "at least 1");
        assertFails(signing("--deposit", deposit.txid()), 2, "a txid, a colon");
        assertFails(signing("--deposit", new Outpoint(deposit.txid(), 1)), 1, "does not pay this gateway");

        Files.writeString(saved, Files.readString(saved).replace(": " + DELAY, ": " + (DELAY - 1)));
        assertFails(signing(), 2, "its file has been changed");
        save(gateway);
        recipient = chain.addressOf(gateway.lock());
        assertFails(signing(), 2, "the gateway itself");
        UtxoRules main = UtxoAdapters.find("LTC").rules(Network.MAINNET);
        recipient = main.addresses()
                .ofScript(main.script(new Lock.Key(key.publicKey())))
                .orElseThrow();
        assertFails(signing(), 2, "the address", "regtest");
        save(new Gateway("LTC", "Ethereum", gateway.to(), Bytes32.ZERO, Bytes.EMPTY, gateway.key()));
        assertFails(signing(), 2, "no refund key");
        assertThat(chain.rpc().call("getrawmempool").size()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"BCH,true", "ZEC,false"})
    void saysWhereAChainHasNoPsbt(String asset, boolean relative) throws IOException {
        Chain running = chains.get("LTC");
        chain = new Chain(
                UtxoAdapters.find(asset).rules(Network.REGTEST), running.daemon(), running.faucet(), running.rpc());
        save(refundable(asset, Gateway.Type.LEGACY, new RefundPath(key.publicKey(), relative, DELAY)));
        recipient = chain.addressOf(new Lock.Key(key.publicKey()));

        assertFails(run("--psbt", folder.resolve("never")), 2, "has no PSBT", "--key-file");
    }

    private void open(String asset, Gateway.Type type) throws IOException {
        chain = chains.get(asset);
        boolean relative = chain.rules().scripts().hasRelativeLocks();
        gateway = refundable(
                asset, type, new RefundPath(key.publicKey(), relative, DELAY + (relative ? 0 : chain.tip())));
        recipient = chain.addressOf(new Lock.Key(PrivateKey.random(random).publicKey()));
        save(gateway);
    }

    private Gateway refundable(String asset, Gateway.Type type, RefundPath refund) {
        return new Gateway(
                asset,
                "Ethereum",
                Account.parse("0x" + "11".repeat(20)),
                Bytes32.ZERO,
                Bytes.EMPTY,
                PrivateKey.random(random).publicKey(),
                type,
                Optional.of(refund));
    }

    private void save(Gateway parameters) throws IOException {
        saved = Files.writeString(
                folder.resolve("gateway.json"), GatewayJson.write(parameters, chain.addressOf(parameters.lock())));
    }

    private Outpoint pay(Amount amount) {
        return chain.faucet().pay(chain.addressOf(gateway.lock()).text(), amount);
    }

    private Invocation signing(Object... options) {
        return run(Stream.concat(Stream.of("--key-file", keyFile, "--yes", "--json"), Stream.of(options))
                .toArray());
    }

    private Invocation run(Object... options) {
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "reclaim",
                                saved,
                                "--network",
                                "regtest",
                                "--rpc",
                                chain.daemon().url(),
                                "--to",
                                recipient),
                        Stream.of(options))
                .toArray());
    }

    private void assertReceived(JsonNode sent) {
        JsonNode output = chain.rpc().call("gettxout", sent.path("txid").asString(), 0, false);
        assertThat(output.at("/scriptPubKey/hex").asString())
                .isEqualTo(recipient.script().toHex());
        assertThat(coins(output.path("value"))).isEqualTo(amount(sent, "amount"));
    }

    private static void assertFails(Invocation run, int exitCode, String... words) {
        assertThat(run.err()).contains(words);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    private static Amount amount(JsonNode result, String name) {
        return Amount.parse(result.path(name).stringValue());
    }

    private static Amount coins(JsonNode value) {
        return new Amount(value.decimalValue().movePointRight(8).toBigIntegerExact());
    }
}
