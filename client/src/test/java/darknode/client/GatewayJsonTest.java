package darknode.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class GatewayJsonTest {
    private static final Origin BITCOIN = Origin.of(UtxoAdapters.find("BTC"), Network.REGTEST);
    private static final Origin DOGECOIN = Origin.of(UtxoAdapters.find("DOGE"), Network.REGTEST);
    private static final PublicKey KEY = Point.G.toPublicKey();
    private static final PublicKey OWNER =
            PrivateKey.of(Bytes32.of(BigInteger.TWO)).publicKey();
    private static final Optional<RefundPath> DELAY = Optional.of(new RefundPath(OWNER, true, 144));

    @ParameterizedTest
    @EnumSource(names = {"LEGACY", "SEGWIT", "TAPROOT"})
    void everyKindIsReadAsItWasSaved(Gateway.Type type) {
        for (Gateway gateway : List.of(gateway(type, Optional.empty()), gateway(type, DELAY))) {
            GatewayJson.Saved saved = GatewayJson.read(save(gateway).toString());

            assertThat(saved.gateway()).isEqualTo(gateway);
            assertThat(saved.addressOn(BITCOIN)).isEqualTo(BITCOIN.addressOf(gateway));
        }
    }

    @Test
    void aHeightIsNotTakenForADelay() {
        Gateway gateway = gateway(Gateway.Type.LEGACY, Optional.of(new RefundPath(OWNER, false, 144)));
        GatewayJson.Saved saved = GatewayJson.read(GatewayJson.write(gateway, DOGECOIN.addressOf(gateway)));

        assertThat(saved.gateway()).isEqualTo(gateway);
        assertThatThrownBy(() -> saved.addressOn(BITCOIN)).hasMessageContaining("after a number of blocks");
    }

    @Test
    void onlyRenVmsKindIsSavedSoThatTheFirstReleaseReadsIt() {
        ObjectNode plain = save(gateway(Gateway.Type.LEGACY, Optional.empty()));

        assertThat(plain.propertyNames())
                .containsExactly("version", "address", "asset", "host", "to", "payload", "nonce", "key");
        assertThat(plain.get("version").asInt()).isOne();
        assertThat(List.of(gateway(Gateway.Type.LEGACY, DELAY), gateway(Gateway.Type.SEGWIT, Optional.empty())))
                .map(gateway -> save(gateway).get("version").asInt())
                .containsExactly(2, 2);
    }

    @Test
    void aDamagedFileIsRefusedWithItsFault() {
        assertRefused(json -> json.remove("refundKey"), "lacks its 'refundKey'");
        assertRefused(json -> json.remove("refundAfterBlocks"), "either 'refundAfterBlocks' or 'refundHeight'");
        assertRefused(json -> json.put("refundHeight", 500), "either 'refundAfterBlocks' or 'refundHeight'");
        assertRefused(json -> json.put("refundAfterBlocks", 1.5), "a whole number");
        assertRefused(json -> json.put("refundAfterBlocks", 65_536), "between 1 and 65535");
        assertRefused(json -> json.put("refundAfterBlocks", 145), "one of them was changed");
        assertRefused(json -> json.remove("type"), "one of them was changed");
        assertRefused(json -> json.put("type", "direct"), "'type': expected");
        assertRefused(json -> json.put("version", 3), "upgrade");
    }

    private static void assertRefused(Consumer<ObjectNode> damage, String reason) {
        ObjectNode json = save(gateway(Gateway.Type.TAPROOT, DELAY));
        damage.accept(json);

        assertThatThrownBy(() -> GatewayJson.read(json.toString()).addressOn(BITCOIN))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    private static ObjectNode save(Gateway gateway) {
        return (ObjectNode) JsonMapper.shared().readTree(GatewayJson.write(gateway, BITCOIN.addressOf(gateway)));
    }

    private static Gateway gateway(Gateway.Type type, Optional<RefundPath> refund) {
        return new Gateway("BTC", "Ethereum", Account.of(KEY), Bytes32.ZERO, Bytes.EMPTY, KEY, type, refund);
    }
}
