package darknode.node.api.wire;

import darknode.bridge.renvm.PackValue;
import darknode.bridge.renvm.RenInput;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.renvm.Selector;
import darknode.node.http.JsonField;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** RenVM transactions as JSON. */
public final class TransactionJson {
    private TransactionJson() {}

    /** As a client submits it, without {@code out}. */
    public static ObjectNode write(RenTransaction transaction) {
        return write(transaction.selector(), transaction.input().toPack())
                .put("hash", Base64Url.encode(transaction.hash()));
    }

    /** As a node reports it. Clients need {@code out} even while there is nothing in it. */
    public static ObjectNode write(RenTransaction transaction, Optional<RenOutput> output) {
        PackValue out =
                output.map(finished -> finished.toPack(transaction.hash())).orElseGet(PackValue::struct);
        return write(transaction).set("out", PackJson.write(out));
    }

    public static ObjectNode writeGateway(RenTransaction gateway) {
        return write(gateway.selector(), gateway.input().toGatewayPack());
    }

    /** Refuses a transaction whose hash is not that of its content. */
    public static RenTransaction read(JsonField json) {
        RenTransaction transaction = read(json, RenInput::of);
        JsonField hash = json.get("hash");
        hash.require(
                hash.parse(Base64Url::decodeHash).equals(transaction.hash()), "the hash of version, selector and in");
        return transaction;
    }

    public static RenTransaction readGateway(JsonField json) {
        return read(json, RenInput::ofGateway);
    }

    private static ObjectNode write(Selector selector, PackValue in) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("version", RenTransaction.VERSION)
                .put("selector", selector.toString())
                .set("in", PackJson.write(in));
    }

    private static RenTransaction read(JsonField json, Function<PackValue, RenInput> shape) {
        JsonField version = json.get("version");
        version.require(version.text().equals(RenTransaction.VERSION), "\"" + RenTransaction.VERSION + "\"");
        Selector selector = json.get("selector").parse(Selector::parse);
        JsonField in = json.get("in");
        PackValue value = PackJson.read(in);
        return new RenTransaction(selector, in.blame(() -> shape.apply(value)));
    }
}
