package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.contracts.Token;
import darknode.infra.Anvil;
import darknode.infra.Child;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Tag(Bridge.TAG)
class RenJsIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    @TempDir
    Path logs;

    @Test
    void renJsMintsMintsThroughTheBridgeAndBurnsBothCoins() throws Exception {
        try (ExecutorService sideBySide = Executors.newVirtualThreadPerTaskExecutor()) {
            List<User> users = List.of(BRIDGE.user("BTC"), BRIDGE.user("DOGE"));
            for (Future<Boolean> trip : users.stream()
                    .map(user -> sideBySide.submit(() -> travel(user)))
                    .toList()) {
                trip.get();
            }
        }
    }

    private boolean travel(User user) throws IOException {
        SecureRandom random = new SecureRandom();
        PrivateKey key = PrivateKey.random(random);
        Anvil.fund(BRIDGE.host().rpc(), key.publicKey());
        Account stranger = Account.of(PrivateKey.random(random).publicKey());
        // The one kind of address that regtest shares with the test networks that RenJS knows.
        Address releaseTo = user.traveller().origin().addressOf(user.traveller().newGateway());
        Amount burn = user.plenty().basisPoints(2_500);
        ObjectNode settings = JsonMapper.shared()
                .<ObjectNode>valueToTree(BRIDGE.host())
                .put("node", BRIDGE.network().client(2).url().toString())
                .put("asset", user.asset())
                .put("key", "0x" + key.toBytes32())
                .put("deposit", user.plenty().toString())
                .put("burn", burn.toString())
                .put("stranger", stranger.toString())
                .put("releaseTo", releaseTo.text());

        Map<String, JsonNode> flows = run(user, settings);

        Token token = user.traveller().contract().token();
        JsonNode released = flows.get("burn");
        Output payout = user.traveller()
                .confirmed(new Outpoint(
                        Bytes32.fromHex(released.get("txHash").asString()),
                        released.get("txindex").asInt()))
                .orElseThrow();
        assertThat(payout.script()).isEqualTo(releaseTo.script());
        assertEstimated(payout.value(), released);
        assertEstimated(token.balanceOf(Account.of(key.publicKey())).plus(burn), flows.get("mint"));
        assertEstimated(token.balanceOf(stranger), flows.get("mint-bridge"));
        user.settle();
        return true;
    }

    private Map<String, JsonNode> run(User user, ObjectNode settings) throws IOException {
        Path log = logs.resolve(user.asset());
        Set<String> paid = new HashSet<>();
        try (Child script = Child.start("RenJS", Scripts.node("renjs.mjs", settings.toString()), log)) {
            Bridge.patiently().pollInterval(Duration.ofMillis(500)).until(() -> {
                for (JsonNode line : Scripts.said(log)) {
                    if (line.has("pay") && paid.add(line.get("pay").asString())) {
                        user.traveller().faucet().pay(line.get("pay").asString(), user.plenty());
                        user.mine(user.traveller().confirmations());
                    }
                }
                if (!BRIDGE.status(2, user.asset()).path("pending").isEmpty()) {
                    user.mine(1);
                }
                return !script.isRunning();
            });
            script.awaitSuccess(Duration.ofMinutes(1));
        }
        return Scripts.said(log).stream()
                .filter(line -> line.has("flow"))
                .collect(Collectors.toMap(line -> line.get("flow").asString(), Function.identity()));
    }

    private static void assertEstimated(Amount arrived, JsonNode flow) {
        assertThat(new BigDecimal(arrived.units())
                        .subtract(new BigDecimal(flow.get("estimate").asString()))
                        .abs())
                .as(flow.toString())
                .isLessThanOrEqualTo(BigDecimal.ONE);
    }
}
