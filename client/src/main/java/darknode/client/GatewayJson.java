package darknode.client;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Names;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A gateway's parameters as they are saved. The REST API names them alike, so its answers can be resumed from too. */
final class GatewayJson {
    private static final int VERSION = 1;

    private GatewayJson() {}

    static String write(Gateway gateway, Address address) {
        return JsonMapper.shared()
                        .createObjectNode()
                        .put("version", VERSION)
                        .put("address", address.text())
                        .put("asset", gateway.asset())
                        .put("host", gateway.host())
                        .put("to", gateway.to().toString())
                        .put("payload", "0x" + gateway.payload().toHex())
                        .put("nonce", "0x" + gateway.nonce().toHex())
                        .put("key", "0x" + gateway.key().compressed().toHex())
                        .toPrettyString()
                + "\n";
    }

    static JsonNode parse(String saved) {
        try {
            return JsonMapper.shared().readTree(saved);
        } catch (JacksonException e) {
            throw new DecodeException("the saved gateway is not JSON", e);
        }
    }

    static Gateway read(JsonNode json) {
        if (json.path("version").asInt(VERSION) != VERSION) {
            throw new DecodeException("the gateway was saved by a later version; upgrade");
        }
        return new Gateway(
                field(json, "asset", Names::check),
                field(json, "host", Names::check),
                field(json, "to", Account::parse),
                field(json, "nonce", Bytes32::fromHex),
                field(json, "payload", Bytes::fromHex),
                field(json, "key", PublicKey::fromHex));
    }

    static <T> T field(JsonNode json, String name, Function<String, T> parser) {
        if (!json.path(name).isString()) {
            throw new DecodeException("the gateway lacks its '" + name + "'");
        }
        try {
            return parser.apply(json.path(name).stringValue());
        } catch (DecodeException e) {
            throw new DecodeException("the gateway's '" + name + "': " + e.getMessage(), e);
        }
    }
}
