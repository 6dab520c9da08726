package darknode.node.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.Wallet;
import darknode.chains.rpc.JsonRpcClient;
import darknode.client.Arrival;
import darknode.client.BridgeClient;
import darknode.client.Move;
import darknode.contracts.BasicBridge;
import darknode.contracts.LockGateway;
import darknode.contracts.MintGateway;
import darknode.contracts.Token;
import darknode.infra.Anvil;
import darknode.infra.Child;
import darknode.node.cli.Invocation;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.HostedDemo;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bitcoinj.base.Bech32;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Two hosts, with their own finality and gas, and four node processes. At the end the books must add up. */
class HostsIT {
    private static final Duration LIMIT = Duration.ofMinutes(3);
    private static final int GATEWAY_FEE = 15;
    private static final Amount WHOLE = Amount.parseCoins("1", 18);

    /** In the test token's list of quirks: it keeps 1% of each transfer, and returns no value. */
    private static final int FEE_FROM_AMOUNT = 3;

    @TempDir
    static Path dir;

    private static LocalNetwork network;

    private final PrivateKey key = PrivateKey.random(new SecureRandom());
    private final Account me = Account.of(key.publicKey());

    @AutoClose
    private final BridgeClient ethereum = network.bridgeClient("Ethereum");

    @AutoClose
    private final BridgeClient harmony = network.bridgeClient("Harmony");

    @BeforeAll
    static void start() {
        network = LocalNetwork.up(
                dir,
                new Blueprint(
                        4,
                        List.of("BTC", "LTC", "DAI", "USDC", "ONE"),
                        List.of("Ethereum", "Harmony"),
                        Map.of(),
                        false),
                _ -> {});
    }

    @AfterAll
    static void end() {
        try {
            assertThatTheBooksAddUp();
        } finally {
            network.down();
        }
    }

    @BeforeEach
    void getGas() {
        network.description().hosts().values().forEach(host -> Anvil.fund(host.rpc(), key.publicKey()));
    }

    @Test
    void renJsHopsLocksAndReleasesWithTheFundedKey() throws IOException {
        String fundedKey = network.description().host("Ethereum").fundedKey();
        Account stranger = newAccount();
        mintBitcoin(Account.of(PrivateKey.of(Bytes32.fromHex(fundedKey)).publicKey()));
        ObjectNode settings = JsonMapper.shared()
                .createObjectNode()
                .put("node", network.client(2).url().toString())
                .put("asset", "BTC")
                .put("key", fundedKey)
                .put("hop", "4000000")
                .put("lock", WHOLE.times(10).toString())
                .put("release", WHOLE.toString())
                .put("stranger", stranger.toString())
                .set(
                        "hosts",
                        JsonMapper.shared().valueToTree(network.description().hosts()));
        Path log = dir.resolve("renjs.log");

        Child.start("RenJS", Scripts.node("renjs-hosts.mjs", settings.toString()), log)
                .awaitSuccess(LIMIT.multipliedBy(2));

        List<JsonNode> flows = Scripts.said(log);
        assertThat(flows)
                .extracting(flow -> flow.get("selector").asString(), flow -> amount(flow, "arrived"))
                .containsExactly(
                        tuple("BTC/fromEthereum_toHarmony", lessFee(lessFee(Amount.of(4_000_000)))),
                        tuple("DAI/toHarmony", lessFee(WHOLE.times(10))),
                        tuple("DAI/fromHarmony", lessFee(WHOLE)),
                        tuple("DAI/fromHarmony", lessFee(WHOLE)));
        // RenJS knows one rate for a hop, where the gateways take two in turn.
        assertThat(flows)
                .allSatisfy(flow -> assertThat(amount(flow, "estimate").units())
                        .isCloseTo(amount(flow, "arrived").units(), within(BigInteger.TEN)));
        assertThat(token("DAI").balanceOf(stranger)).isEqualTo(lessFee(WHOLE));
    }

    @Test
    void theNativeCoinGoesOutAndComesBackThroughTheBridge() {
        Account stranger = newAccount();
        LockGateway lock = lockGateway(harmony, "ONE");

        deliver(harmony.move(harmony.wallet(key), "ONE", ethereum, me, Bytes.EMPTY, WHOLE.times(100)), ethereum);
        assertThat(ethereum.gateway("ONE").token().balanceOf(me)).isEqualTo(lessFee(WHOLE.times(100)));

        Amount held = lock.held();
        Account bridge = Account.parse(network.description().host("Harmony").basicBridge());
        deliver(
                ethereum.move(
                        ethereum.wallet(key), "ONE", harmony, bridge, BasicBridge.payload("ONE", stranger), WHOLE),
                harmony);
        assertThat(harmony.chain().balance(stranger)).isEqualTo(lessFee(WHOLE));
        assertThat(lock.held()).isEqualTo(held.minus(lessFee(WHOLE)));

        fund("ONE", bech32(stranger), Amount.of(7));
        assertThat(harmony.chain().balance(stranger)).isEqualTo(lessFee(WHOLE).plus(Amount.of(7)));
    }

    @Test
    void anAmountAbove128BitsReachesARecipientWrittenInBech32() {
        Amount huge = new Amount(BigInteger.ONE.shiftLeft(200).add(BigInteger.valueOf(12_345)));
        fund("DAI", me.toString(), huge);

        deliver(
                ethereum.resumeMove(
                        "DAI", harmony, lockDai(bech32(me), "Harmony", huge).transaction()),
                harmony);
        assertThat(harmony.gateway("DAI").token().balanceOf(me)).isEqualTo(lessFee(huge));

        deliver(harmony.move(harmony.wallet(key), "DAI", ethereum, me, Bytes.EMPTY, lessFee(huge)), ethereum);
        assertThat(token("DAI").balanceOf(me)).isEqualTo(lessFee(lessFee(huge)));
    }

    @Test
    void aTokenThatTakesAFeeAndReturnsNothingStaysCovered() throws IOException {
        Token token = token("USDC");
        fund("USDC", me.toString(), Amount.of(1_000_000));
        makeQuirky(token);

        deliver(ethereum.move(ethereum.wallet(key), "USDC", harmony, me, Bytes.EMPTY, Amount.of(1_000_000)), harmony);
        assertThat(harmony.gateway("USDC").token().balanceOf(me)).isEqualTo(lessFee(Amount.of(990_000)));

        deliver(harmony.move(harmony.wallet(key), "USDC", ethereum, me, Bytes.EMPTY, Amount.of(200_000)), ethereum);
        assertThat(token.balanceOf(me)).isEqualTo(Amount.of(199_700 - 1_997));
        assertThat(lockGateway(ethereum, "USDC").held())
                .isEqualTo(harmony.gateway("USDC").token().totalSupply());
    }

    @Test
    void aLockAndAHopForAnUnknownChainAreRefunded() {
        fund("DAI", me.toString(), WHOLE);
        mintBitcoin(me);
        MintGateway bitcoin = ethereum.gateway("BTC");
        Amount before = bitcoin.token().balanceOf(me);
        Amount hop = Amount.of(1_000_000);
        Receipt locked = lockDai(me.toString(), "Atlantis", WHOLE);
        Receipt burned =
                ethereum.wallet(key).transact(bitcoin.burnWithPayload(me.toString(), "Atlantis", Bytes.EMPTY, hop));

        refund(ethereum.gateway("DAI"), locked);
        refund(bitcoin, burned);

        assertThat(token("DAI").balanceOf(me)).isEqualTo(WHOLE);
        assertThat(bitcoin.token().balanceOf(me)).isEqualTo(before.minus(hop.basisPoints(GATEWAY_FEE)));
    }

    @Test
    void afterARotationTheLockGatewaysObeyTheNewKeyAndAnUnclaimedReleaseIsSignedAgain() {
        fund("DAI", me.toString(), WHOLE.times(2));
        deliver(ethereum.move(ethereum.wallet(key), "DAI", harmony, me, Bytes.EMPTY, WHOLE.times(2)), harmony);
        Move release = harmony.move(harmony.wallet(key), "DAI", ethereum, me, Bytes.EMPTY, WHOLE);
        Call stale = release.claimCall(me, approved(release)).orElseThrow();
        String oldKey = network.description().groupKey();

        succeed("localnet", "rotate", "--dir", dir);

        assertThat(network.description().groupKey()).isNotEqualTo(oldKey);
        Account committee = Account.of(PublicKey.fromHex(network.description().groupKey()));
        for (String asset : network.manifest().symbols()) {
            assertThat(List.of(
                            ethereum.gateway(asset).authority(),
                            harmony.gateway(asset).authority()))
                    .containsOnly(committee);
        }
        assertThatThrownBy(() -> ethereum.wallet(key).transact(stale))
                .hasMessageContaining("does not approve this release");
        deliver(release, ethereum);
        assertThat(token("DAI").balanceOf(me)).isEqualTo(lessFee(WHOLE));
    }

    @Test
    void theMoveCommandLocksResumesAndReleasesForSomebodyElse() {
        Account stranger = newAccount();
        String lock = succeed("move", "DAI", "25", "--destination", "Harmony", "--no-wait", "--json", "--dir", dir)
                .json()
                .path("transaction")
                .asString();
        Object[] resume = {"move", "DAI", "--resume", lock, "--destination", "Harmony", "--dir", dir};

        assertThat(succeed(resume).out()).contains("Claimed on Harmony in 0x");
        assertThat(succeed(resume).out()).contains("claimed already");
        succeed(
                "move",
                "DAI",
                "10",
                "--host",
                "Harmony",
                "--destination",
                "Ethereum",
                "--to",
                bech32(stranger),
                "--dir",
                dir);

        assertThat(token("DAI").balanceOf(stranger)).isEqualTo(lessFee(WHOLE.times(10)));
        assertThat(succeed("transfer", "show", stranger, "--dir", dir).out()).contains("burn of 9.985", "Ethereum");
        assertThat(network.client(0)
                        .get("/v1/quote?asset=DAI&kind=burn&host=Harmony&amount=1000000")
                        .path("received")
                        .asString())
                .isEqualTo("998500");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            move DAI 1 --destination Ethereum                     | does not move from Ethereum to Ethereum
            move DAI 1 --destination Atlantis                     | no host 'Atlantis'
            move DAI 0.000000000000000001 --destination Harmony   | the least that can be moved
            move LTC 1 --destination Harmony                      | holds only 0
            mint DAI                                              | use 'darknode move'
            """)
    void theCommandsSendNothingThatCannotArrive(String command, String reason) {
        Invocation run = Invocation.of(Stream.concat(Stream.of(command.split(" ")), Stream.of("--dir", dir))
                .toArray());

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @Test
    void theDemoTakesEachHostedAssetThereAndBack() {
        assertThat(new HostedDemo(network, _ -> {}).run())
                .filteredOn(trip -> !trip.asset().equals("USDC"))
                .extracting(HostedDemo.Trip::to, HostedDemo.Trip::minted, HostedDemo.Trip::released)
                .containsExactly(
                        tuple("Harmony", Amount.parseCoins("99.85", 18), Amount.parseCoins("49.8501125", 18)),
                        tuple("Ethereum", Amount.parseCoins("99.85", 18), Amount.parseCoins("49.8501125", 18)));
    }

    private static void assertThatTheBooksAddUp() {
        Bridge.patiently().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            JsonNode audit = succeed(
                            "audit", "--json", "--config", network.node(0).config())
                    .json();
            assertThat(audit.path("assets")).hasSize(5).allSatisfy(asset -> {
                assertThat(amount(asset, "unclaimed")).isEqualTo(Amount.ZERO);
                assertThat(amount(asset, "unpaidBurns")).isEqualTo(Amount.ZERO);
                assertThat(amount(asset, "holdings"))
                        .isEqualTo(amount(asset, "supply").plus(amount(asset, "surplus")));
            });
        });
        assertThat(network.client(0).problem()).isEmpty();
    }

    private void deliver(Move move, BridgeClient destination) {
        assertThat(move.claim(destination.wallet(key), approved(move), LIMIT, _ -> {}))
                .isPresent();
    }

    private static Arrival.Approved approved(Move move) {
        Arrival arrival = move.await(LIMIT, _ -> {});
        assertThat(arrival).isInstanceOf(Arrival.Approved.class);
        return (Arrival.Approved) arrival;
    }

    private Receipt lockDai(String to, String chain, Amount amount) {
        LockGateway gateway = lockGateway(ethereum, "DAI");
        Wallet wallet = ethereum.wallet(key);
        gateway.approvals(me, amount).forEach(wallet::transact);
        return wallet.transact(gateway.lock(to, chain, Bytes.EMPTY, amount));
    }

    private void refund(MintGateway gateway, Receipt burn) {
        JsonNode transfer = Bridge.patiently()
                .until(
                        () -> network.client(1)
                                .get("/v1/transfers?txid=" + burn.transaction())
                                .at("/transfers/0"),
                        found -> found.hasNonNull("refund"));
        assertThat(transfer.path("reason").asString()).contains("names a destination other than");
        Signature signature =
                Decoder.decode(Bytes.fromHex(transfer.at("/refund/signature").asString()), Signature::read);
        ethereum.wallet(key).transact(gateway.refund(transfer.path("counter").asLong(), signature));
    }

    private static void mintBitcoin(Account to) {
        try (Traveller user = new Traveller(network, "BTC")) {
            RenClient node = new RenClient(network.client(0));
            Gateway gateway = user.newGateway();
            node.submitGateway(gateway, user.origin());
            Traveller.Paid deposit = user.pay(gateway, Amount.of(10_000_000));
            user.faucet().mine(user.confirmations());
            user.mint(deposit, user.await(node, deposit.transaction()));
            user.wallet().transact(user.contract().token().transfer(to, user.tokens()));
        }
    }

    /** Gives a token the code of the test token, which keeps its balances in the same slots. */
    private void makeQuirky(Token token) throws IOException {
        Wallet wallet = ethereum.wallet(key);
        try (InputStream code = Token.class.getResourceAsStream("QuirkyToken.bin");
                JsonRpcClient rpc = new JsonRpcClient(
                        Endpoint.of(network.description().host("Ethereum").rpc()), LIMIT)) {
            Account model = wallet.transact(Call.deployment(Bytes.fromHex(new String(code.readAllBytes(), UTF_8))))
                    .created()
                    .orElseThrow();
            rpc.call(
                    "anvil_setCode",
                    token.address().toString(),
                    rpc.call("eth_getCode", model.toString(), "latest").asString());
        }
        wallet.transact(Call.of(token.address(), Abi.call("setQuirk(uint8)", FEE_FROM_AMOUNT)));
    }

    private Token token(String symbol) {
        return new Token(
                ethereum.chain(),
                Account.parse(network.description().tokens().get(symbol).contract()));
    }

    private static LockGateway lockGateway(BridgeClient host, String asset) {
        return new LockGateway(host.chain(), host.gateway(asset).address());
    }

    private static void fund(String asset, String to, Amount amount) {
        succeed("localnet", "fund", "--dir", dir, asset, to, amount);
    }

    private static Invocation succeed(Object... arguments) {
        Invocation run = Invocation.of(arguments);
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        return run;
    }

    private static Amount lessFee(Amount amount) {
        return amount.minus(amount.basisPoints(GATEWAY_FEE));
    }

    private static Amount amount(JsonNode json, String field) {
        return Amount.parse(json.path(field).asString());
    }

    private static Account newAccount() {
        return Account.of(PrivateKey.random(new SecureRandom()).publicKey());
    }

    private static String bech32(Account account) {
        return Bech32.encodeBytes(Bech32.Encoding.BECH32, "one", account.bytes().toArray());
    }
}
