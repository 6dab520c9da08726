package darknode.node.api.rest;

import darknode.chains.address.Address;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Gateways;
import darknode.node.index.Page;
import darknode.node.index.Query;
import darknode.node.index.Shown;
import darknode.node.index.TransferIndex;
import darknode.node.member.Member;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One search for whatever a user has at hand. */
public final class SearchResource {
    private final Member member;
    private final TransferIndex index;
    private final TransferViews views;

    /** The {@code gateway} is there if the text is a registered deposit address. */
    record Found(Optional<Address> gateway, List<TransferView> transfers, Optional<String> next) {}

    public SearchResource(Member member, TransferIndex index) {
        this.member = member;
        this.index = index;
        this.views = new TransferViews(index.catalogue());
    }

    public void addTo(Router router) {
        router.get("/v1/search", this::search);
    }

    private CompletableFuture<Response> search(Request request) {
        request.allowing("q", "from", "limit");
        Query query = request.parameter("q", text -> Query.parse(text, index.catalogue()));
        Paging paging = Paging.of(request);
        return member.ask(node -> find(query, paging, node)).thenApply(Response::json);
    }

    private Found find(Query query, Paging paging, Member node) {
        Optional<Shown> named =
                query.id().flatMap(index::find).flatMap(listing -> Shown.of(listing.event(), node, index.catalogue()));
        if (named.isPresent()) {
            return new Found(Optional.empty(), List.of(views.of(named.get())), Optional.empty());
        }
        Page page = Page.of(query.topics(), paging.from(), paging.limit(), index, node);
        return new Found(
                Gateways.at(query.readings(), node).map(index.catalogue()::addressOf),
                views.of(page),
                page.next().map(String::valueOf));
    }
}
