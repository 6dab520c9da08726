package darknode.node.admin;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.policy.Proposal;
import darknode.chains.account.Account;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.policy.Entry;
import darknode.node.policy.Screening;
import darknode.node.policy.Standing;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** The administration listener's routes for the policy's decisions. */
final class ReviewAdministration {
    private static final int MAX_LISTED = 1000;
    private static final int MAX_HISTORY = 100;

    private final Member member;
    private final Catalogue catalogue;

    /** The {@code finalRecipient} of a transfer through the BasicBridge is known only while that is open. */
    record View(
            String id,
            String kind,
            String asset,
            Amount amount,
            Bytes32 txid,
            String to,
            Optional<Account> finalRecipient,
            String state,
            String by,
            String reason,
            String at) {
        static View of(Entry entry, Optional<Account> finalRecipient) {
            Standing standing = entry.standing();
            return new View(
                    "0x" + entry.id(),
                    name(entry.kind()),
                    entry.asset(),
                    entry.amount(),
                    entry.txid(),
                    entry.to(),
                    finalRecipient,
                    name(standing.state()),
                    name(standing.source()),
                    standing.reason(),
                    entry.at().truncatedTo(ChronoUnit.SECONDS).toString());
        }

        private static String name(Enum<?> value) {
            return value.name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a view leaves out, since a payload can be long. See {@link Proposal}. */
    record Details(String host, String destination, String from, String payload) {
        static Details of(Proposal transfer) {
            return new Details(transfer.host(), transfer.destination(), transfer.from(), "0x" + transfer.payload());
        }
    }

    ReviewAdministration(Member member, Catalogue catalogue) {
        this.member = member;
        this.catalogue = catalogue;
    }

    void addTo(Router router) {
        router.get(
                        "/reviews",
                        _ -> list(screening -> screening.waiting().stream().limit(MAX_LISTED)))
                .get("/reviews/history", _ -> list(screening -> screening.history(MAX_HISTORY).stream()))
                .get("/reviews/open/{id}", request -> details(request.parameter("id", Bytes32::fromHex)))
                .post("/reviews/approve", request -> overrule(request.json(), Standing.State.APPROVED))
                .post("/reviews/deny", request -> overrule(request.json(), Standing.State.DENIED));
    }

    private CompletableFuture<Response> list(Function<Screening, Stream<Entry>> entries) {
        return member.ask(node -> node.screenings().stream()
                        .flatMap(screening -> entries.apply(screening).map(entry -> view(entry, screening)))
                        .toList())
                .thenApply(views -> Response.json(Map.of("transfers", views)));
    }

    private CompletableFuture<Response> details(Bytes32 id) {
        return member.ask(node -> node.screenings().stream()
                        .flatMap(screening -> screening.open(id).stream())
                        .findFirst())
                .thenApply(transfer -> Response.json(Details.of(transfer.orElseThrow(() ->
                        new Problem.NotFound("that transfer is not open: it has been signed, or was never seen")))));
    }

    private CompletableFuture<Response> overrule(JsonField body, Standing.State state) {
        Bytes32 id = body.get("id").parse(text -> Bytes32.fromHex(text.strip()));
        String reason = body.get("reason").optional(Function.identity()).orElse("no reason was given");
        return member.ask(node -> node.screenings().stream()
                        .flatMap(screening ->
                                screening.overrule(id, state, reason).map(entry -> view(entry, screening)).stream())
                        .findFirst())
                .thenApply(view -> Response.json(view.orElseThrow(() ->
                        new Problem.NotFound("the policy has seen no such transfer; see 'darknode review list'"))));
    }

    private View view(Entry entry, Screening screening) {
        return View.of(entry, screening.open(entry.id()).flatMap(this::finalRecipient));
    }

    private Optional<Account> finalRecipient(Proposal transfer) {
        String host = transfer.kind() == Proposal.Kind.MINT ? transfer.host() : transfer.destination();
        // A payout has no destination, and its recipient is no account.
        return host.isEmpty()
                ? Optional.empty()
                : catalogue.finalRecipient(transfer.asset(), host, Account.parse(transfer.to()), transfer.payload());
    }
}
