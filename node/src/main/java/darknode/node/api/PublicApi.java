package darknode.node.api;

import darknode.base.Bytes;
import darknode.node.api.esplora.EsploraResource;
import darknode.node.api.rest.FeeResource;
import darknode.node.api.rest.GatewayResource;
import darknode.node.api.rest.NetworkResource;
import darknode.node.api.rest.RecipientResource;
import darknode.node.api.rest.SearchResource;
import darknode.node.api.rest.TransferResource;
import darknode.node.api.rpc.JsonRpc;
import darknode.node.api.rpc.RenMethods;
import darknode.node.api.rpc.RenNetwork;
import darknode.node.api.rpc.RenTransfers;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.index.TransferIndex;
import darknode.node.member.Member;
import darknode.node.status.NodeStatus;
import java.net.HttpURLConnection;
import java.time.InstantSource;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes of the public listener. */
public final class PublicApi {
    private PublicApi() {}

    public static Router routes(Member member, TransferIndex index, Metrics metrics, InstantSource clock) {
        Catalogue catalogue = index.catalogue();
        Registrations registrations = new Registrations(member, clock);
        RenTransfers transfers = new RenTransfers(member, index, catalogue, registrations);
        RenNetwork network = new RenNetwork(member, catalogue);
        Router router = new Router()
                .post("/", new JsonRpc(RenMethods.of(network, transfers)))
                .get("/healthz", _ -> member.ask(_ -> Response.text(HttpURLConnection.HTTP_OK, "alive\n")))
                .get("/readyz", _ -> member.ask(Member::status).thenApply(PublicApi::readiness))
                .get(
                        "/metrics",
                        _ -> member.ask(Metrics.Reading::of)
                                .thenApply(reading -> Response.of(
                                        HttpURLConnection.HTTP_OK, Metrics.TYPE, Bytes.utf8(metrics.scrape(reading)))));
        new NetworkResource(member, catalogue).addTo(router);
        new GatewayResource(member, index, registrations).addTo(router);
        new TransferResource(member, index).addTo(router);
        new SearchResource(member, index).addTo(router);
        new RecipientResource(member, catalogue).addTo(router);
        new FeeResource(member, catalogue).addTo(router);
        new EsploraResource(member, index).addTo(router);
        return router;
    }

    private static Response readiness(NodeStatus status) {
        Stream<String> verdict = status.isReady() ? Stream.of("ready") : status.problems().stream();
        String lines = Stream.concat(verdict, status.warnings().stream().map("warning: "::concat))
                .collect(Collectors.joining("\n", "", "\n"));
        return Response.text(status.isReady() ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE, lines);
    }
}
