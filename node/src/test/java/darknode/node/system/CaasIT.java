package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.RefundPath;
import darknode.client.BridgeClient;
import darknode.client.DirectMint;
import darknode.client.http.NodeClient;
import darknode.contracts.CaasAdapter;
import darknode.contracts.Token;
import darknode.contracts.Uniswap;
import darknode.infra.Child;
import darknode.infra.Ports;
import darknode.node.cli.Invocation;
import darknode.node.config.HostPort;
import darknode.node.localnet.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@Tag(Bridge.TAG)
class CaasIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private static final Amount DEPOSIT = Amount.of(1_000_000);

    private final User user = BRIDGE.user("BTC").funded();
    private final Wallet wallet = user.traveller().wallet();
    private final Token token = user.traveller().contract().token();
    private final Amount stock = user.plenty().basisPoints(1000);
    private final Uniswap uniswap =
            Uniswap.withPool(wallet, token, user.plenty().basisPoints(8000));
    private final Account recipient =
            Account.of(PrivateKey.random(new SecureRandom()).publicKey());
    private final HostPort listen = HostPort.loopback(Ports.free());
    private final NodeClient service = new NodeClient(listen.url());
    private final Amount value = BRIDGE.client(BRIDGE.network().client(0).url())
            .quoteMint("BTC", DEPOSIT)
            .received();
    private final Amount fee = value.basisPoints(50);
    private final boolean replacesAnything =
            BRIDGE.rpc("BTC").call("getmempoolinfo").path("fullrbf").asBoolean(false);
    private final Path config;
    private final Account adapter;
    private Child process;

    CaasIT(@TempDir Path home) throws IOException {

        config = home.resolve("caas.toml");
        Files.writeString(home.resolve("passphrase"), "a provider's own");
        Files.writeString(config, """
            manifest = '%s'
            node = "%s"
            asset = "BTC"
            passphrase_file = "passphrase"
            listen = "%s"
            poll_interval = "200ms"
            fee = 50
            front_replaceable = %s
            max_exposure = "0.015"
            relay_from = "0.005"
            tiers = [{ up_to = "0.01", confirmations = 0 }]
            assets.BTC.endpoints = ["%s"]
            hosts.Ethereum.endpoints = ["%s"]
            """.formatted(
                        BRIDGE.network().folder().manifest(),
                        BRIDGE.network().client(0).url(),
                        listen,
                        replacesAnything,
                        BRIDGE.bitcoin().url(),
                        BRIDGE.host().rpc()));
        Account provider = Account.parse(Invocation.of("caas", "init", "--config", config, "--json")
                .json()
                .get("account")
                .asString());
        wallet.transact(Call.payment(provider, Amount.of(1_000_000_000_000_000_000L)));
        adapter = Account.parse(
                Invocation.of("caas", "deploy", "--router", uniswap.router(), "--config", config, "--json")
                        .json()
                        .get("adapter")
                        .asString());
        wallet.transact(token.transfer(adapter, stock));
        start();
    }

    @Test
    void aSwapRunsBeforeAnyConfirmationAndTheMintRepaysTheFloatAfterAKill() {
        String gateway = create(Map.of("outputToken", uniswap.other().address().toString(), "minOutput", "500000000"));
        new Spender(user, DEPOSIT).pay(gateway);
        awaitState(gateway, "fronted");
        Amount swapped = uniswap.other().balanceOf(recipient);
        assertThat(swapped).isGreaterThan(Amount.of(500_000_000));

        process.id().kill();
        user.mine(2);
        start();
        awaitState(gateway, "settled");

        assertThat(token.balanceOf(adapter)).isEqualTo(stock.plus(fee));
        assertThat(uniswap.other().balanceOf(recipient)).isEqualTo(swapped);
        assertThat(token.balanceOf(recipient)).isEqualTo(Amount.ZERO);
        assertThat(Invocation.of("caas", "withdraw", recipient, fee.toCoins(8), "--config", config)
                        .exitCode())
                .isZero();
        assertThat(token.balanceOf(recipient)).isEqualTo(fee);
        user.settle();
    }

    @Test
    void aReplaceableDepositWaitsForABlockAndOthersAreRelayedOrLeftToAnybody() {
        String replaceable = create(Map.of());
        String relayed = create(Map.of("maxFee", 0));
        String small = create(Map.of("maxFee", 1));
        user.traveller().faucet().pay(replaceable, DEPOSIT);
        user.traveller().faucet().pay(relayed, DEPOSIT);
        user.traveller().faucet().pay(small, Amount.of(400_000));
        if (!replacesAnything) {
            awaitReason(replaceable, "can be replaced");
            assertThat(token.balanceOf(recipient)).isEqualTo(Amount.ZERO);
        }

        user.mine(1);
        awaitState(replaceable, "fronted");
        awaitReason(relayed, "caps the fee");
        user.mine(1);
        awaitState(relayed, "settled");
        Amount delivered = value.minus(fee).plus(value);
        assertThat(token.balanceOf(recipient)).isEqualTo(delivered);

        awaitReason(small, "anybody may submit");
        JsonNode mint = deposit(small).get("mint");
        wallet.transact(new CaasAdapter(wallet.chain(), adapter)
                .settle(
                        new CaasAdapter.Order(recipient, Account.ZERO, Amount.ZERO, 1),
                        Amount.parse(mint.get("amount").asString()),
                        Bytes32.fromHex(mint.get("nHash").asString()),
                        Decoder.decode(Bytes.fromHex(mint.get("signature").asString()), Signature::read)));
        assertThat(token.balanceOf(recipient)).isGreaterThan(delivered);
        awaitState(small, "settled");
        user.settle();
    }

    @Test
    void aDoubleSpendIsTheProvidersLossAloneAndCountsAgainstItsExposure() {
        String gateway = create(Map.of());
        Spender cheat = new Spender(user, DEPOSIT);
        Spender honest = new Spender(user, DEPOSIT);
        Amount supply = token.totalSupply();
        cheat.pay(gateway);
        awaitState(gateway, "fronted");

        Miner.mineOnly(user, List.of(cheat.sign(user.traveller().newAddress().text())));
        user.mine(2);
        awaitState(gateway, "lost");

        assertThat(service.get("/provider").get("lost").asString()).isEqualTo(value.toString());
        assertThat(token.balanceOf(adapter)).isEqualTo(stock.minus(value).plus(fee));
        assertThat(token.totalSupply()).isEqualTo(supply);
        String next = create(Map.of("maxFee", 60));
        honest.pay(next);
        awaitReason(next, "as much at risk");
        user.mine(2);
        awaitState(next, "settled");
        assertThat(token.balanceOf(recipient)).isEqualTo(value.minus(fee).plus(value));
        String forNobody = BRIDGE.client(BRIDGE.network().client(0).url())
                .lockAndMint(
                        "BTC",
                        adapter,
                        new CaasAdapter.Order(Account.ZERO, adapter, Amount.ZERO, 50).payload(),
                        Bytes32.ZERO)
                .address();
        assertThatThrownBy(() -> deposit(forNobody)).hasMessageContaining("no order at this address");
        assertThatThrownBy(() -> create(Map.of("outputToken", adapter.toString())))
                .hasMessageContaining("minOutput: it is missing");
        assertThatThrownBy(() -> service.get("/swap-gateway/status?gateway="
                        + user.traveller().origin().addressOf(user.register())))
                .hasMessageContaining("no order at this address");
        user.settle();
    }

    @Test
    void nothingIsFrontedThatItsPayerCouldTakeBackOrThatHoldsNoOrder() {
        BridgeClient client = BRIDGE.client(BRIDGE.network().client(0).url());
        RefundPath refund =
                client.refundAfter("BTC", PrivateKey.random(new SecureRandom()).publicKey(), 144);
        Bytes order = new CaasAdapter.Order(recipient, Account.ZERO, Amount.ZERO, 50).payload();
        String refundable = client.lockAndMint(
                        "BTC", adapter, order, Bytes32.ZERO, Gateway.Type.LEGACY, Optional.of(refund))
                .address();
        DirectMint direct =
                client.directMint("BTC", adapter, BRIDGE.network().manifest().id());
        user.traveller().faucet().pay(refundable, DEPOSIT);
        user.traveller().faucet().pay(direct.address(), DEPOSIT, List.of(direct.data()));
        user.mine(1);
        BRIDGE.sync("BTC", 0);

        // The provider takes deposits oldest first, and has room for only one.
        String ordinary = create(Map.of());
        new Spender(user, DEPOSIT).pay(ordinary);
        awaitState(ordinary, "fronted");

        assertThat(token.balanceOf(recipient)).isEqualTo(value.minus(fee));
        assertThat(List.of(refundable, direct.address()))
                .allSatisfy(address ->
                        assertThatThrownBy(() -> deposit(address)).hasMessageContaining("no order at this address"));
        user.mine(2);
        awaitState(ordinary, "settled");
        user.settle();
    }

    private void start() {
        process = BRIDGE.borrow(Child.start(
                "the provider", Jvm.darknode("caas", "--config", config.toString()), config.resolveSibling("log")));
        Bridge.patiently().until(() -> {
            process.requireRunning();
            return service.get("/provider").has("fee");
        });
    }

    private String create(Map<String, Object> order) {
        Map<String, Object> body = new HashMap<>(order);
        body.put("recipient", recipient.toString());
        return service.post("/swap-gateway/create", body).get("gateway").asString();
    }

    private JsonNode deposit(String gateway) {
        return service.get("/swap-gateway/status?gateway=" + gateway).at("/deposits/0");
    }

    private void awaitState(String gateway, String state) {
        Bridge.patiently()
                .untilAsserted(() -> assertThat(deposit(gateway).toString()).contains("\"state\":\"" + state + "\""));
    }

    private void awaitReason(String gateway, String reason) {
        Bridge.patiently()
                .untilAsserted(() -> assertThat(deposit(gateway).toString()).contains(reason));
    }
}
