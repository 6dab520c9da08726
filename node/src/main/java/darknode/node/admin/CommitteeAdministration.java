package darknode.node.admin;

import darknode.base.Bytes32;
import darknode.bridge.renvm.Origin;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.member.Member;
import darknode.node.peers.AddressBook;
import darknode.node.runtime.Refusal;
import darknode.node.submit.Backlog;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The administration listener's routes for changing the members, the key and the fees. */
public final class CommitteeAdministration {
    private final Member member;
    private final AddressBook addresses;
    private final Map<String, Origin> origins;

    /** The request that files the motion repeats the {@code basis}. */
    record Preview(ChangeView change, String basis) {}

    public CommitteeAdministration(Member member, AddressBook addresses, Map<String, Origin> origins) {
        this.member = member;
        this.addresses = addresses;
        this.origins = origins;
    }

    void addTo(Router router) {
        router.get("/committee", _ -> view().thenApply(Response::json))
                .get(
                        "/committee/backlog",
                        _ -> member.ask(Backlog::of).thenApply(backlog -> Response.json(backlog.toJson())))
                .post("/committee/preview", request -> preview(wish(request)))
                .post("/committee/propose", request -> propose(wish(request)))
                .post(
                        "/committee/approve",
                        request -> approve(request.json().get("id").parse(Bytes32::fromHex)));
    }

    private CompletableFuture<CommitteeView> view() {
        return member.ask(CommitteeView.Snapshot::of).thenApply(seen -> CommitteeView.of(seen, addresses));
    }

    private CompletableFuture<Response> preview(JsonField wish) {
        return member.ask(CommitteeView.Snapshot::of)
                .thenApply(seen -> new Preview(
                        MotionRequest.read(wish, seen, origins).change(), MotionRequest.basis(seen.state())))
                .thenApply(Response::json);
    }

    private CompletableFuture<Response> propose(JsonField wish) {
        Optional<String> basis = Optional.of(wish.get("basis").text());
        return member.ask(CommitteeView.Snapshot::of)
                .thenApply(seen -> MotionRequest.read(wish, seen, origins))
                .thenCompose(request -> member.begin(node -> {
                    if (!node.registry().state().map(MotionRequest::basis).equals(basis)) {
                        throw Refusal.invalid(
                                "the registry has changed since the preview; look at it, and propose again");
                    }
                    return request.filing().apply(node.council().proposer());
                }))
                .thenCompose(this::describe);
    }

    private CompletableFuture<Response> approve(Bytes32 id) {
        return member.ask(node -> {
                    node.council().proposer().approve(id);
                    return id;
                })
                .thenCompose(this::describe);
    }

    private CompletableFuture<Response> describe(Bytes32 id) {
        return view().thenApply(view -> Response.json(view.motions().stream()
                .filter(motion -> motion.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Problem.NotFound("motion " + id + " was approved, and is over already"))));
    }

    private static JsonField wish(Request request) {
        return request.json().allowing("kind", "add", "remove", "fees", "basis");
    }
}
