package darknode.node.admin;

import darknode.base.Text;
import darknode.node.api.rest.StatusView;
import darknode.node.config.Manifest;
import darknode.node.http.Handler;
import darknode.node.http.Pages;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Ledger;
import darknode.node.member.Member;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The routes of the administration listener. */
public final class AdminApi {
    private static final int MAX_REASON = 200;

    private final Member member;

    private AdminApi(Member member) {
        this.member = member;
    }

    public static Handler routes(
            Member member,
            Manifest manifest,
            PeerAdministration peers,
            CommitteeAdministration committee,
            AdminToken token,
            Sessions sessions) {
        AdminApi api = new AdminApi(member);
        Router router = new Router()
                .get(
                        "/status",
                        _ -> member.ask(Member::status).thenApply(status -> Response.json(StatusView.of(status))))
                .get(
                        "/overview",
                        _ -> member.ask(Overview.Snapshot::of)
                                .thenApply(seen -> Response.json(Overview.of(seen, manifest))))
                .post("/halt", api::halt)
                .post("/resume", api::resume);
        peers.addTo(router);
        committee.addTo(router);
        new ReviewAdministration(member, new Catalogue(manifest)).addTo(router);
        sessions.addTo(router);
        // The console's files hold no secret, and a browser cannot send a header when it opens them.
        return new OwnSite(Pages.of("console", new Guard(token, sessions, router)));
    }

    static boolean asksForRescan(Request request) {
        return request.json().get("rescan").node().asBoolean(false);
    }

    private CompletableFuture<Response> halt(Request request) {
        String reason = request.json()
                .get("reason")
                .optional(text -> ": " + Text.printable(text, MAX_REASON))
                .orElse("");
        return change(request, ledger -> ledger.halt(new Halt("its operator halted it" + reason, false)));
    }

    private CompletableFuture<Response> resume(Request request) {
        boolean rescan = asksForRescan(request);
        return change(request, ledger -> {
            ledger.resume();
            if (rescan) {
                ledger.erase();
            }
        });
    }

    private CompletableFuture<Response> change(Request request, Consumer<Ledger> change) {
        String asset = request.json().get("asset").text();
        return member.ask(node -> {
                    Ledger ledger = node.books(asset).ledger();
                    Optional<String> before = ledger.halt().map(Halt::reason);
                    change.accept(ledger);
                    return new Halting(asset, ledger.halt().isPresent(), before);
                })
                .thenApply(Response::json);
    }

    record Halting(String asset, boolean halted, Optional<String> earlierReason) {}
}
