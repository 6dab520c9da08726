package darknode.node.api.rest;

import darknode.base.Bytes32;
import darknode.client.text.Pasted;
import darknode.node.api.wire.Base64Url;
import darknode.node.http.FieldException;
import darknode.node.http.Json;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Page;
import darknode.node.index.Shown;
import darknode.node.index.Topic;
import darknode.node.index.TransferIndex;
import darknode.node.member.Member;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Transfers by id, txid or recipient. */
public final class TransferResource {
    private final Member member;
    private final TransferIndex index;
    private final TransferViews views;

    record Listed(List<TransferView> transfers, Optional<String> next) {}

    public TransferResource(Member member, TransferIndex index) {
        this.member = member;
        this.index = index;
        this.views = new TransferViews(index.catalogue());
    }

    public void addTo(Router router) {
        router.get("/v1/transfers", this::list)
                .get("/v1/transfers/{id}", request -> find(request).thenApply(Response::json))
                .get(
                        "/v1/transfers/{id}/events",
                        request -> find(request)
                                .thenApply(
                                        _ -> Response.events(() -> find(request).thenApply(Json::write))));
    }

    private CompletableFuture<Response> list(Request request) {
        Topic topic = topic(request);
        Paging paging = Paging.of(request);
        return member.ask(node -> Page.of(topic, paging.from(), paging.limit(), index, node))
                .thenApply(page ->
                        Response.json(new Listed(views.of(page), page.next().map(String::valueOf))));
    }

    private CompletableFuture<TransferView> find(Request request) {
        Bytes32 id = request.parameter("id", TransferResource::parseId);
        return member.ask(node -> index.find(id)
                        .flatMap(listing -> Shown.of(listing.event(), node, index.catalogue()))
                        .map(views::of)
                        .or(() -> views.of(Page.of(Topic.transfer(id), Page.FIRST, 1, index, node)).stream()
                                .findFirst()))
                .thenApply(found -> found.orElseThrow(
                        () -> new Problem.NotFound("this node knows no such transfer; a burn shows once it is final")));
    }

    private Topic topic(Request request) {
        request.allowing("txid", "recipient", "from", "limit");
        Optional<Topic> txid = request.optional("txid", text -> Topic.transaction(Bytes32.fromHex(text.strip())));
        Optional<Topic> recipient = request.optional("recipient", text -> Topic.recipient(canonical(text)));
        if (txid.isPresent() && recipient.isPresent()) {
            throw new FieldException("recipient", "ask by txid or by recipient, not by both");
        }
        return txid.or(() -> recipient).orElse(Topic.ALL);
    }

    private String canonical(String recipient) {
        return Pasted.looksLikeAccount(recipient)
                ? Pasted.account(recipient).toString()
                : index.catalogue()
                        .readings(recipient)
                        .values()
                        .iterator()
                        .next()
                        .text();
    }

    /** RenVM's clients write the same hash in Base64. */
    private static Bytes32 parseId(String text) {
        String id = text.strip();
        return id.length() < 2 * Bytes32.SIZE && !id.matches("(0x)?[0-9a-fA-F]*")
                ? Base64Url.decodeHash(id)
                : Bytes32.fromHex(id);
    }
}
