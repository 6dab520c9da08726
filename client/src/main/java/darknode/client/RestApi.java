package darknode.client;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Internal;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.client.http.NodeClient;
import darknode.client.http.NodeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A node's REST API, with whatever can be checked in its answers checked. Fails with {@link NodeException}. */
@Internal
public record RestApi(NodeClient node) {
    // Ten thousand deposits to one address.
    private static final int MAX_PAGES = 100;

    /** Returns once a quorum has stored the gateway. */
    public void register(Gateway gateway, Address address) {
        register(GatewayJson.parameters(gateway), address);
    }

    /** As {@link #register}, for an address whose refund is too near for a new payment. */
    void registerPaid(Gateway gateway, Address address) {
        register(GatewayJson.parameters(gateway).put(GatewayJson.PAID, true), address);
    }

    private void register(JsonNode parameters, Address address) {
        JsonNode answer = node.post("/v1/gateways", parameters);
        if (!answer.path("address").asString("").equals(address.text())) {
            throw new NodeException(
                    node
                            + " registered another address than the key in the on-chain registry gives. It lies, or serves another network; pay nothing, and use another node");
        }
    }

    /** The parameters that an address was derived from; empty if the node knows none. */
    public Optional<Gateway> gatewayAt(Address address, Origin origin) {
        return node.find("/v1/gateways/" + address + "?limit=1")
                .map(answer -> understand(() -> GatewayJson.read(answer)))
                .filter(gateway ->
                        understand(() -> GatewayAddress.of(gateway, origin)).equals(address));
    }

    /** Newest first. */
    public List<DepositStatus> deposits(Gateway gateway, Address address, Authority authority) {
        List<DepositStatus> deposits = new ArrayList<>();
        pages("/v1/gateways/" + address + "?limit=100")
                .forEach(page ->
                        page.path("deposits").forEach(deposit -> deposits.add(deposit(gateway, deposit, authority))));
        return deposits;
    }

    public Optional<DepositStatus> deposit(Gateway gateway, Outpoint outpoint, Amount amount, Authority authority) {
        return transfer(RenTransaction.of(gateway, outpoint, amount).hash())
                .map(found -> deposit(gateway, found, authority))
                .filter(found -> found.outpoint().equals(outpoint));
    }

    /** The deposits for an account, newest first, fetched as they are consumed. */
    public Stream<JsonNode> transfersTo(Account recipient) {
        return pages("/v1/transfers?limit=100&recipient=" + recipient)
                .flatMap(page -> page.path("transfers").valueStream());
    }

    public static Outpoint outpointOf(JsonNode output) {
        int index = output.path("index").asInt(-1);
        if (index < 0) {
            throw new NodeException("the node's answer lacks an output's index");
        }
        return understand(() -> new Outpoint(Bytes32.fromHex(output.path("txid").asString("")), index));
    }

    public static Amount amountOf(JsonNode output) {
        return understand(() -> Amount.parse(output.path("amount").asString("")));
    }

    /** What a direct gateway's recipient has been paid at any of the vault's addresses, newest first. */
    List<DepositStatus> directDeposits(Gateway gateway, List<Address> vaults, Authority authority) {
        List<String> addresses = vaults.stream().map(Address::text).toList();
        return transfersTo(gateway.to())
                .filter(transfer -> transfer.path("asset").asString("").equals(gateway.asset())
                        && transfer.path("host").asString("").equals(gateway.host())
                        && addresses.contains(transfer.path("gateway").asString("")))
                .map(transfer -> deposit(gateway, transfer, authority))
                .toList();
    }

    /** Empty if the node cannot say. */
    Optional<Bytes32> networkId() {
        try {
            JsonNode network = node.get("/v1/network");
            return Optional.of(
                    understand(() -> Bytes32.fromHex(network.path("id").asString(""))));
        } catch (NodeException _) {
            return Optional.empty();
        }
    }

    /** The last block of a coin's chain that the node has read. */
    int height(String asset) {
        JsonNode height = node.get("/v1/status").path("assets").path(asset).path("height");
        if (!height.isInt()) {
            throw new NodeException(node + " has not yet read the " + asset + " chain");
        }
        return height.intValue();
    }

    Optional<JsonNode> transfer(Bytes32 id) {
        return node.find("/v1/transfers/0x" + id.toHex());
    }

    void report(Address address, Outpoint outpoint) {
        node.post(
                "/v1/gateways/" + address + "/deposits",
                Map.of("txid", outpoint.txid().toHex(), "index", outpoint.index()));
    }

    static Signature signatureOf(JsonNode signed) {
        return understand(
                () -> Decoder.decode(Bytes.fromHex(signed.path("signature").asString("")), Signature::read));
    }

    static <T> T understand(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new NodeException("the node's answer is malformed: " + e.getMessage(), e);
        }
    }

    private Stream<JsonNode> pages(String path) {
        return Stream.iterate(
                        Optional.of(node.get(path)),
                        Optional::isPresent,
                        page -> page.flatMap(last -> last.optional("next"))
                                .map(next -> node.get(path + "&from=" + next.asLong(0))))
                .flatMap(Optional::stream)
                .limit(MAX_PAGES);
    }

    private static DepositStatus deposit(Gateway gateway, JsonNode deposit, Authority authority) {
        Outpoint outpoint = outpointOf(deposit);
        Progress progress = understand(() -> Progress.of(deposit));
        Optional<Approval> approval = deposit.optional("mint")
                .map(mint -> new Approval(gateway.pHash(), amountOf(mint), gateway.nHash(outpoint), signatureOf(mint)));
        boolean outdated = approval.filter(signed -> !authority.takes(signed.digest(gateway), signed.signature()))
                .isPresent();
        return outdated && progress.stage() != Progress.Stage.MINTED
                ? new DepositStatus(outpoint, amountOf(deposit), progress.signingAgain(), Optional.empty())
                : new DepositStatus(outpoint, amountOf(deposit), progress, approval);
    }
}
