package darknode.node.api.rest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.bridge.schedule.Quote;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.chains.address.Address;
import darknode.chains.host.GatewayState;
import darknode.contracts.RegistryState;
import darknode.node.api.KnownTerms;
import darknode.node.http.FieldException;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.status.AssetStatus;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** What transfers cost, and what backs the tokens. */
public final class FeeResource {
    private final Member member;
    private final Catalogue catalogue;

    record Backing(
            Optional<Address> vault,
            Optional<Boolean> solvent,
            @JsonUnwrapped Optional<StatusView.Reserves> reserves) {}

    public FeeResource(Member member, Catalogue catalogue) {
        this.member = member;
        this.catalogue = catalogue;
    }

    public void addTo(Router router) {
        router.get("/v1/quote", this::quote)
                .get("/v1/fees", _ -> member.ask(this::fees).thenApply(fees -> Response.json(Map.of("assets", fees))))
                .get(
                        "/v1/reserves",
                        _ -> member.ask(Member::status)
                                .thenApply(status ->
                                        Response.json(Map.of("assets", status.byAsset(FeeResource::backing)))));
    }

    private CompletableFuture<Response> quote(Request request) {
        request.allowing("asset", "host", "kind", "destination", "amount");
        String symbol = request.parameter("asset", catalogue::asset);
        String host = request.optional("host", catalogue::host)
                .orElse(catalogue.manifest().home());
        boolean burn = request.optional("kind", FeeResource::isBurn).orElse(false);
        Optional<String> destination = request.optional("destination", catalogue::host);
        if (destination.isPresent() && !burn) {
            throw new FieldException("destination", "it goes with kind=burn; a mint's destination is its host");
        }
        Amount amount = request.parameter("amount", Amount::parse);
        return member.ask(Member::status).thenApply(status -> {
            AssetStatus asset = status.asset(symbol);
            String origin = KnownTerms.of(asset).chain();
            Quote quote =
                    burn ? quote(asset, host, destination.orElse(origin), amount) : quote(asset, origin, host, amount);
            if (!quote.isServed()) {
                throw new FieldException("amount", "it is below the minimum of " + quote.minimum());
            }
            return Response.json(Map.of(
                    "amount",
                    amount,
                    "networkFee",
                    quote.networkFee(),
                    "gatewayFee",
                    quote.gatewayFee(),
                    "received",
                    quote.received(),
                    "minimum",
                    quote.minimum()));
        });
    }

    private static Quote quote(AssetStatus asset, String from, String to, Amount amount) {
        Terms terms = KnownTerms.of(asset);
        if (!terms.isHosted() && from.equals(terms.chain())) {
            return Quote.ofMint(amount, terms, gateway(asset, to).mintFee());
        }
        int burnFee = gateway(asset, from).burnFee();
        if (!terms.isHosted() && to.equals(terms.chain())) {
            return Quote.ofBurn(amount, terms, burnFee);
        }
        if (from.equals(to) || terms.destination(to).isEmpty()) {
            throw new FieldException("host", asset.asset() + " does not move from " + from + " to " + to);
        }
        return Quote.ofMove(amount, terms, burnFee, gateway(asset, to).mintFee());
    }

    private static GatewayState gateway(AssetStatus asset, String host) {
        return Optional.ofNullable(asset.gateways().get(host))
                .orElseThrow(() -> new FieldException("host", asset.asset() + " is not minted on " + host));
    }

    private Map<String, FeesView> fees(Member node) {
        RegistryState registry = node.registry().state().orElseThrow(KnownTerms::notYet);
        Map<String, FeesView> fees = new TreeMap<>();
        catalogue
                .assets()
                .forEach(asset ->
                        fees.put(asset, FeesView.of(asset, catalogue.manifest(), node.books(asset), registry)));
        return fees;
    }

    private static Backing backing(AssetStatus asset) {
        return new Backing(
                asset.vaultAddress(),
                asset.balance().map(Balance::isSolvent),
                asset.balance().map(StatusView.Reserves::of));
    }

    private static boolean isBurn(String kind) {
        if (!kind.matches("mint|burn")) {
            throw new DecodeException("expected mint or burn");
        }
        return kind.equals("burn");
    }
}
