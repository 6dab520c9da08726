package darknode.node.api.rest;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.client.GatewayJson;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/** Deposit addresses, and what has been paid to them. */
public final class GatewayResource {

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
            Optional<Account> finalRecipient,
            String payload,
            String nonce,
            String type,
            String key,
            boolean keyRetired,
            Optional<String> refundKey,
            Optional<Integer> refundAfterBlocks,
            Optional<Integer> refundHeight,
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
        GatewayOrder order = GatewayOrder.read(request.json(), catalogue);
        return member.ask(order::view)
                .thenApply(order::toGateway)
                .thenCompose(gateway ->
                        registrations.register(gateway, request.client()).thenCompose(_ -> view(gateway, Paging.FIRST)))
                .thenApply(Response::json);
    }

    /** Points the node at a payment that was mined while the gateway was not registered. */
    private CompletableFuture<Response> report(Request request) {
        JsonField body = request.json().allowing("txid", "index");
        int position = body.get("index").integer(0, Integer.MAX_VALUE, "the output's number, from 0");
        Outpoint outpoint = new Outpoint(body.get("txid").parse(text -> Bytes32.fromHex(text.strip())), position);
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
                    catalogue.finalRecipient(gateway),
                    TransferViews.hex(gateway.payload()),
                    TransferViews.hex(gateway.nonce()),
                    GatewayJson.name(gateway.type()),
                    TransferViews.hex(gateway.key().compressed()),
                    node.books(gateway.asset()).isRetired(gateway.key()),
                    gateway.refund()
                            .map(refund -> TransferViews.hex(refund.key().compressed())),
                    gateway.refund().filter(RefundPath::relative).map(RefundPath::blocks),
                    gateway.refund().filter(Predicate.not(RefundPath::relative)).map(RefundPath::blocks),
                    node.books(gateway.asset()).currentTerms().map(Terms::minimumDeposit),
                    catalogue.confirmations(gateway.asset()),
                    views.of(page),
                    page.next().map(String::valueOf));
        });
    }
}
