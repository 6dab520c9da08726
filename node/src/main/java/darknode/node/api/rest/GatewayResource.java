package darknode.node.api.rest;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.client.text.Pasted;
import darknode.node.api.Registrations;
import darknode.node.http.FieldException;
import darknode.node.http.Json;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.index.Gateways;
import darknode.node.index.Page;
import darknode.node.index.Topic;
import darknode.node.index.TransferIndex;
import darknode.node.member.Member;
import darknode.node.runtime.Refusal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Deposit addresses, and what has been paid to them. */
public final class GatewayResource {
    private static final String TYPE = "legacy";

    private final Member member;
    private final TransferIndex index;
    private final Catalogue catalogue;
    private final Registrations registrations;
    private final TransferViews views;

    record View(
            Address address,
            String asset,
            String host,
            Account to,
            String payload,
            String nonce,
            String type,
            String key,
            boolean keyRetired,
            Optional<Amount> minimumDeposit,
            int confirmationsNeeded,
            List<TransferView> deposits,
            Optional<String> next) {}

    public GatewayResource(Member member, TransferIndex index, Registrations registrations) {
        this.member = member;
        this.index = index;
        this.catalogue = index.catalogue();
        this.registrations = registrations;
        this.views = new TransferViews(catalogue);
    }

    public void addTo(Router router) {
        router.post("/v1/gateways", this::create)
                .get(
                        "/v1/gateways/{address}",
                        request -> find(request)
                                .thenCompose(gateway -> view(gateway, Paging.of(request)))
                                .thenApply(Response::json))
                .get(
                        "/v1/gateways/{address}/events",
                        request -> find(request)
                                .thenApply(gateway -> Response.events(
                                        () -> view(gateway, Paging.FIRST).thenApply(Json::write))))
                .post("/v1/gateways/{address}/deposits", this::report);
    }

    private CompletableFuture<Response> create(Request request) {
        JsonField body = request.json().allowing("asset", "host", "to", "payload", "nonce", "type", "key");
        String asset = body.get("asset").parse(catalogue::coin);
        String host = body.get("host").parse(catalogue::host);
        Account to = body.get("to").parse(Pasted::recipient);
        Bytes payload = body.get("payload").optional(Bytes::fromHex).orElse(Bytes.EMPTY);
        Bytes32 nonce = nonce(body.get("nonce"));
        body.get("type")
                .require(body.get("type").isAbsent() || body.get("type").text().equals(TYPE), "\"" + TYPE + "\"");
        Optional<PublicKey> named = body.get("key").optional(PublicKey::fromHex);
        return member.ask(node -> named.or(node.registry()::groupKey)
                        .orElseThrow(() -> Refusal.unavailable("this node has not yet seen the committee's key")))
                .thenApply(key -> body.get("payload").explain(() -> new Gateway(asset, host, to, nonce, payload, key)))
                .thenCompose(gateway ->
                        registrations.register(gateway, request.client()).thenCompose(_ -> view(gateway, Paging.FIRST)))
                .thenApply(Response::json);
    }

    /** Points the node at a payment that was mined while the gateway was not registered. */
    private CompletableFuture<Response> report(Request request) {
        JsonField body = request.json().allowing("txid", "index");
        JsonField position = body.get("index");
        position.require(position.node().isInt() && position.node().intValue() >= 0, "the output's number, from 0");
        Outpoint outpoint = new Outpoint(
                body.get("txid").parse(text -> Bytes32.fromHex(text.strip())),
                position.node().intValue());
        return find(request)
                .thenCompose(gateway -> {
                    registrations.charge(gateway, request.client());
                    return member.begin(node -> node.transfers(gateway.asset()).submit(gateway, outpoint))
                            .thenApply(value -> value.orElseThrow(
                                    () -> new FieldException("txid", "the chain has no such unspent output")))
                            .thenCompose(_ -> view(gateway, Paging.FIRST));
                })
                .thenApply(Response::json);
    }

    private CompletableFuture<Gateway> find(Request request) {
        Map<String, Address> readings = request.parameter("address", catalogue::readings);
        return member.ask(node -> Gateways.at(readings, node))
                .thenApply(found ->
                        found.orElseThrow(() -> new Problem.NotFound("no gateway is registered at this address")));
    }

    private CompletableFuture<View> view(Gateway gateway, Paging paging) {
        Address address = catalogue.addressOf(gateway);
        return member.ask(node -> {
            Page page =
                    Page.of(Topic.gateway(gateway.asset(), address.text()), paging.from(), paging.limit(), index, node);
            return new View(
                    address,
                    gateway.asset(),
                    gateway.host(),
                    gateway.to(),
                    TransferViews.hex(gateway.payload()),
                    TransferViews.hex(gateway.nonce()),
                    TYPE,
                    TransferViews.hex(gateway.key().compressed()),
                    node.books(gateway.asset()).isRetired(gateway.key()),
                    node.books(gateway.asset()).currentTerms().map(Terms::minimumDeposit),
                    catalogue.confirmations(gateway.asset()),
                    views.of(page),
                    page.next().map(String::valueOf));
        });
    }

    // Zero by default, as in RenVM: the address then follows from the recipient alone, and cannot be lost.
    private static Bytes32 nonce(JsonField field) {
        if (field.isAbsent()) {
            return Bytes32.ZERO;
        }
        String text = field.node().isIntegralNumber() || field.node().isString()
                ? field.node().asString().strip()
                : "";
        if (text.matches("0x[0-9a-fA-F]{1,64}|[0-9a-fA-F]{64}")) {
            return Bytes32.of(new BigInteger(text.replace("0x", ""), 16));
        }
        field.require(text.matches("[0-9]{1,63}"), "a whole number, or up to 32 bytes in 0x hex");
        return Bytes32.of(new BigInteger(text));
    }
}
