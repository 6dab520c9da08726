package darknode.node.localnet;

import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.client.http.NodeClient;
import darknode.client.http.RequestRefused;
import darknode.node.api.wire.Base64Url;
import darknode.node.api.wire.PackJson;
import darknode.node.api.wire.TransactionJson;
import darknode.node.http.JsonField;
import java.util.Map;
import java.util.Optional;

/** RenVM's JSON-RPC, as RenJS speaks it. {@link RenTransaction#of} describes a deposit or a burn. */
public record RenClient(NodeClient node) {
    /** A transfer's status, and its result once it has one. */
    public record Report(String status, Optional<RenOutput> output) {}

    public void submitGateway(Gateway gateway, Origin origin) {
        node.call(
                "ren_submitGateway",
                Map.of(
                        "gateway",
                        origin.addressOf(gateway).text(),
                        "tx",
                        TransactionJson.writeGateway(RenTransaction.of(gateway))));
    }

    public void submit(RenTransaction transaction) {
        node.call("ren_submitTx", Map.of("tx", TransactionJson.write(transaction)));
    }

    /** Empty if the node knows no such transaction. */
    public Optional<Report> query(RenTransaction transaction) {
        try {
            JsonField reply =
                    new JsonField("", node.call("ren_queryTx", Map.of("txHash", Base64Url.encode(transaction.hash()))));
            return Optional.of(new Report(
                    reply.get("txStatus").text(),
                    RenOutput.of(PackJson.read(reply.get("tx").get("out")))));
        } catch (RequestRefused refusal) {
            if (String.valueOf(refusal.getMessage()).endsWith("not found")) {
                return Optional.empty();
            }
            throw refusal;
        }
    }
}
