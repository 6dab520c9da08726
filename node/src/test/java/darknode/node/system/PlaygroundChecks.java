package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.curve.PrivateKey;
import darknode.chains.account.Account;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.security.SecureRandom;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Uses a running network's playground through a node, as the bridge page does. */
final class PlaygroundChecks {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private final URI app;

    PlaygroundChecks(URI app) {
        this.app = app;
    }

    void assertFundsAndMines(String asset) {
        String address = welcome().at("/addresses/" + asset).asString();
        assertThat(post("fund", Map.of("asset", asset, "address", address, "amount", "100000000"))
                        .path("txid")
                        .asString())
                .hasSize(64);
        assertThat(post("mine", Map.of("asset", asset, "blocks", 2)).get("blocks"))
                .hasSize(2);

        assertThat(refusal("fund", Map.of("asset", asset, "address", address + "1", "amount", "1")))
                .contains("the address");
        assertThat(refusal("fund", Map.of("asset", asset, "address", address, "amount", "1" + "0".repeat(25))))
                .contains("cannot afford");
        assertThat(refusal("mine", Map.of("asset", asset, "blocks", 101))).contains("1 to 100");
        assertThat(refusal("mine", Map.of("asset", "XYZ", "blocks", 1))).contains("no asset 'XYZ'");
    }

    void assertSignsOnlyForItsOwnAccount() {
        String account = welcome().get("account").asString();
        String payee =
                Account.of(PrivateKey.random(new SecureRandom()).publicKey()).toString();
        assertThat(rpc("eth_requestAccounts").at("/result/0").asString()).isEqualTo(account);

        JsonNode sent = rpc("eth_sendTransaction", Map.of("from", account, "to", payee, "value", "0x2a"));
        Bridge.patiently()
                .until(() -> rpc("eth_getTransactionReceipt", sent.required("result"))
                        .hasNonNull("result"));
        assertThat(rpc("eth_getBalance", payee, "latest").get("result").asString())
                .isEqualTo("0x2a");

        assertThat(rpc("eth_sendTransaction", Map.of("from", payee, "to", account))
                        .at("/error/code")
                        .asInt())
                .isEqualTo(4100);
        assertThat(rpc("anvil_setBalance", payee, "0x0").at("/error/code").asInt())
                .isEqualTo(4200);
        assertThat(refusal("rpc/Mars", Map.of("method", "eth_chainId"))).contains("only Ethereum");
    }

    private JsonNode welcome() {
        return send(HttpRequest.newBuilder(app.resolve("local")));
    }

    private JsonNode rpc(String method, Object... params) {
        return post("rpc/Ethereum", Map.of("method", method, "params", params));
    }

    private String refusal(String route, Object body) {
        return post(route, body).required("detail").asString();
    }

    private JsonNode post(String route, Object body) {
        return send(HttpRequest.newBuilder(app.resolve("local/" + route))
                .header("content-type", "application/json")
                .header("origin", "http://" + app.getAuthority())
                .POST(HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body))));
    }

    private static JsonNode send(HttpRequest.Builder request) {
        return JsonMapper.shared()
                .readTree(HTTP.sendAsync(request.build(), BodyHandlers.ofString())
                        .join()
                        .body());
    }
}
