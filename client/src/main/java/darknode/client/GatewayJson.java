package darknode.client;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Internal;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.Names;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.RefundPath;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A gateway's parameters as they are saved. The REST API names them alike, so its answers can be resumed from too. */
@Internal
public final class GatewayJson {
    public static final String DELAY = "refundAfterBlocks";
    public static final String HEIGHT = "refundHeight";
    public static final String PAID = "alreadyPaid";

    private static final int RENVM_VERSION = 1;
    // Earlier releases ignore the fields that they lack, so a gateway that needs them must have another version.
    private static final int VERSION = 2;

    /** A file's gateway, and the address that the file claims for it. */
    public record Saved(Gateway gateway, String address) {
        /** The address, once the parameters are seen to give it on this chain. */
        public Address addressOn(Origin origin) {
            Address derived = GatewayAddress.of(gateway, origin);
            if (!derived.text().equals(address)) {
                throw new DecodeException(
                        "the saved parameters do not give the saved address; one of them was changed");
            }
            return derived;
        }
    }

    private GatewayJson() {}

    /** Throws a {@link DecodeException} that names the field at fault. */
    public static Saved read(String saved) {
        try {
            JsonNode json = JsonMapper.shared().readTree(saved);
            return new Saved(read(json), field(json, "address", String::strip));
        } catch (JacksonException e) {
            throw new DecodeException("the saved gateway is not JSON", e);
        }
    }

    public static String write(Gateway gateway, Address address) {
        return JsonMapper.shared()
                        .createObjectNode()
                        .put("version", gateway.isRenVms() ? RENVM_VERSION : VERSION)
                        .put("address", address.text())
                        .setAll(parameters(gateway))
                        .toPrettyString()
                + "\n";
    }

    /** As files, requests and the command line spell a type. */
    public static String name(Gateway.Type type) {
        return type.isDirect() ? "direct" : type.name().toLowerCase(Locale.ROOT);
    }

    /** One of the types that can be registered. */
    public static Gateway.Type type(String name) {
        return Stream.of(Gateway.Type.values())
                .filter(type -> !type.isDirect() && name(type).equals(name))
                .findFirst()
                .orElseThrow(() -> new DecodeException("expected \"taproot\", \"segwit\" or \"legacy\""));
    }

    /** The body that registers it. RenVM's kind has only the fields that every release knows. */
    static ObjectNode parameters(Gateway gateway) {
        ObjectNode json = JsonMapper.shared()
                .createObjectNode()
                .put("asset", gateway.asset())
                .put("host", gateway.host())
                .put("to", gateway.to().toString())
                .put("payload", "0x" + gateway.payload().toHex())
                .put("nonce", "0x" + gateway.nonce().toHex())
                .put("key", "0x" + gateway.key().compressed().toHex());
        if (!gateway.isRenVms()) {
            json.put("type", name(gateway.type()));
        }
        gateway.refund()
                .ifPresent(refund -> json.put(
                                "refundKey", "0x" + refund.key().compressed().toHex())
                        .put(refund.relative() ? DELAY : HEIGHT, refund.blocks()));
        return json;
    }

    static Gateway read(JsonNode json) {
        int version = json.path("version").asInt(RENVM_VERSION);
        if (version < RENVM_VERSION || version > VERSION) {
            throw new DecodeException("the gateway was saved by a later version; upgrade");
        }
        return new Gateway(
                field(json, "asset", Names::check),
                field(json, "host", Names::check),
                field(json, "to", Account::parse),
                field(json, "nonce", Bytes32::fromHex),
                field(json, "payload", Bytes::fromHex),
                field(json, "key", PublicKey::fromHex),
                json.hasNonNull("type") ? field(json, "type", GatewayJson::type) : Gateway.Type.LEGACY,
                refund(json));
    }

    private static Optional<RefundPath> refund(JsonNode json) {
        List<String> times = Stream.of(DELAY, HEIGHT).filter(json::hasNonNull).toList();
        if (times.isEmpty() && !json.hasNonNull("refundKey")) {
            return Optional.empty();
        }
        if (times.size() != 1 || !json.path(times.getFirst()).isInt()) {
            throw new DecodeException(
                    "the gateway's refund needs a whole number in either '" + DELAY + "' or '" + HEIGHT + "'");
        }
        String time = times.getFirst();
        return Optional.of(new RefundPath(
                field(json, "refundKey", PublicKey::fromHex),
                time.equals(DELAY),
                json.path(time).intValue()));
    }

    private static <T> T field(JsonNode json, String name, Function<String, T> parser) {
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
