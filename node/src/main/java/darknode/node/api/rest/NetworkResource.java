package darknode.node.api.rest;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.node.exchange.Endorsement;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.signing.Accusations;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What a node tells everybody about its network. */
public final class NetworkResource {
    private static final int REGISTRATIONS_PER_PAGE = 500;

    private final Member member;
    private final Catalogue catalogue;

    record Endorsements(PublicKey member, List<Signed> endorsements, Optional<List<Endorsements>> others) {
        static Endorsements of(
                PublicKey member, List<Endorsement.Encoded> endorsements, Optional<List<Endorsements>> others) {
            return new Endorsements(
                    member, endorsements.stream().map(Signed::of).toList(), others);
        }
    }

    record Signed(String act, String signature) {
        static Signed of(Endorsement.Encoded endorsement) {
            return new Signed(
                    endorsement.act().toHex(), endorsement.signature().toBytes().toHex());
        }
    }

    record Page(List<String> registrations, Optional<Bytes32> next) {}

    public NetworkResource(Member member, Catalogue catalogue) {
        this.member = member;
        this.catalogue = catalogue;
    }

    public void addTo(Router router) {
        Response openApi = Response.of(HttpURLConnection.HTTP_OK, "application/json", readOpenApi());
        router.get("/v1/openapi.json", _ -> CompletableFuture.completedFuture(openApi))
                .get("/v1/manifest", _ -> manifest())
                .get(
                        "/v1/network",
                        _ -> member.ask(node -> NetworkView.of(node, catalogue)).thenApply(Response::json))
                .get(
                        "/v1/status",
                        _ -> member.ask(Member::status).thenApply(status -> Response.json(StatusView.of(status))))
                .get(
                        "/v1/endorsements",
                        _ -> member.ask(NetworkResource::endorsements).thenApply(Response::json))
                .get(
                        "/v1/evidence",
                        _ -> member.ask(node -> Accusations.of(node.convictions()))
                                .thenApply(Response::json))
                .get("/v1/registrations", this::registrations);
    }

    private CompletableFuture<Response> manifest() {
        return CompletableFuture.completedFuture(Response.of(
                HttpURLConnection.HTTP_OK,
                "application/json",
                Bytes.utf8(catalogue.manifest().toJson())));
    }

    private static Endorsements endorsements(Member node) {
        List<Endorsements> others = node.othersEndorsements().entrySet().stream()
                .map(other -> Endorsements.of(other.getKey(), other.getValue(), Optional.empty()))
                .toList();
        return Endorsements.of(
                node.identity(),
                node.endorsements().stream().map(Endorsement::encode).toList(),
                Optional.of(others));
    }

    private CompletableFuture<Response> registrations(Request request) {
        Bytes32 from = request.optional("from", Bytes32::fromHex).orElse(Bytes32.ZERO);
        return member.ask(node -> node.gateways().registrations(from, REGISTRATIONS_PER_PAGE + 1))
                .thenApply(page -> Response.json(new Page(
                        page.values().stream()
                                .limit(REGISTRATIONS_PER_PAGE)
                                .map(entry -> entry.encode().toHex())
                                .toList(),
                        page.keySet().stream().skip(REGISTRATIONS_PER_PAGE).findFirst())));
    }

    private static Bytes readOpenApi() {
        try (InputStream in = Objects.requireNonNull(NetworkResource.class.getResourceAsStream("openapi.json"))) {
            return Bytes.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
