package darknode.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.web3j.crypto.Credentials;

class AnvilIT {
    @TempDir
    Path dir;

    @Test
    void minesByItselfAndFundsItsKey() {
        ProcessId id;
        try (Anvil anvil = Anvil.start(dir, 1234);
                JsonRpcClient rpc = connect(anvil)) {
            id = anvil.process().id();
            String account =
                    Credentials.create(anvil.fundedKey().toBytes32().toHex()).getAddress();
            assertThat(rpc.call("eth_chainId").asString()).isEqualTo("0x4d2");
            assertThat(rpc.call("eth_getBalance", account, "latest").asString()).isEqualTo("0xd3c21bcecceda1000000");
            await().until(() -> height(rpc, "finalized") >= 1);
        }
        assertThat(id.isRunning()).isFalse();
    }

    @Test
    void finalityIsTwoBlocksBehind() {
        try (Anvil anvil = Anvil.start(dir, 1, Anvil.Mining.ON_DEMAND);
                JsonRpcClient rpc = connect(anvil)) {
            anvil.mine(17);
            assertThat(height(rpc, "latest")).isEqualTo(17);
            assertThat(height(rpc, "finalized")).isEqualTo(15);
        }
    }

    @Test
    void aFailedStartQuotesTheLog() {
        assertThatThrownBy(() -> Anvil.start(dir, 1, Anvil.Mining.ON_DEMAND, "--no-such-flag"))
                .isInstanceOf(InfraException.class)
                .hasMessageContainingAll("anvil ended with status 2", "--no-such-flag");
    }

    private static JsonRpcClient connect(Anvil anvil) {
        return new JsonRpcClient(Endpoint.of(anvil.url()), Duration.ofSeconds(30));
    }

    private static long height(JsonRpcClient rpc, String tag) {
        return Long.decode(
                rpc.call("eth_getBlockByNumber", tag, false).path("number").asString());
    }
}
