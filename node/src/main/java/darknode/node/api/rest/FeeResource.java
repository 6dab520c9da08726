package darknode.node.api.rest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Purpose;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Quote;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.host.GatewayState;
import darknode.chains.host.HostPreset;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.UtxoRules;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.node.asset.CoinBooks;
import darknode.node.config.Manifest;
import darknode.node.http.FieldException;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.runtime.Refusal;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What can be bridged, at what cost, and what backs it. */
public final class FeeResource {
    private final Member member;
    private final Catalogue catalogue;

    record NetworkView(
            String name,
            String network,
            Bytes32 id,
            String magic,
            String home,
            Account registry,
            long epoch,
            String key,
            Optional<String> schnorrKey,
            List<PublicKey> members,
            int quorum,
            Map<String, HostView> hosts,
            Map<String, AssetView> assets) {}

    record HostView(
            long chainId,
            String finality,
            Account gatewayRegistry,
            Optional<Account> basicBridge,
            Optional<String> nativeSymbol,
            Optional<String> addressPrefix) {}

    record AssetView(
            String chain,
            int decimals,
            int confirmations,
            Amount minimumDeposit,
            Amount depositFee,
            Amount payoutFee,
            Map<String, GatewayView> gateways,
            List<String> destinations,
            Optional<Address> vault,
            List<String> gatewayTypes,
            Optional<Integer> minimumRefundBlocks,
            Optional<AddressForms> addresses) {}

    /** The fees are in basis points. */
    record GatewayView(Account address, int mintFee, int burnFee) {}

    record Backing(
            Optional<Address> vault,
            Optional<Boolean> solvent,
            @JsonUnwrapped Optional<StatusView.Reserves> reserves) {}

    public FeeResource(Member member, Catalogue catalogue) {
        this.member = member;
        this.catalogue = catalogue;
    }

    public void addTo(Router router) {
        router.get("/v1/network", _ -> member.ask(this::network).thenApply(Response::json))
                .get("/v1/quote", this::quote)
                .get("/v1/fees", _ -> member.ask(this::fees).thenApply(fees -> Response.json(Map.of("assets", fees))))
                .get(
                        "/v1/reserves",
                        _ -> member.ask(Member::status)
                                .thenApply(status ->
                                        Response.json(Map.of("assets", byAsset(status, FeeResource::backing)))));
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
            AssetStatus asset =
                    Objects.requireNonNull(byAsset(status, Function.identity()).get(symbol));
            String origin = termsOf(asset).chain();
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
        Terms terms = termsOf(asset);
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
        RegistryState registry = node.registry().state().orElseThrow(FeeResource::notYet);
        Map<String, FeesView> fees = new TreeMap<>();
        catalogue
                .assets()
                .forEach(asset ->
                        fees.put(asset, FeesView.of(asset, catalogue.manifest(), node.books(asset), registry)));
        return fees;
    }

    private NetworkView network(Member node) {
        Manifest manifest = catalogue.manifest();
        NodeStatus status = node.status();
        Map<String, HostView> hosts = new TreeMap<>();
        manifest.hosts()
                .forEach(host -> hosts.put(
                        host.name(),
                        new HostView(
                                host.chainId(),
                                host.finality().toString(),
                                host.gatewayRegistry(),
                                host.basicBridge(),
                                HostPreset.find(host.name()).map(HostPreset::nativeSymbol),
                                HostPreset.find(host.name()).flatMap(HostPreset::addressPrefix))));
        Committee committee = node.registry().committee();
        return new NetworkView(
                manifest.name(),
                manifest.network().toString(),
                manifest.id(),
                Purpose.Mint.magic(manifest.id()).toHex(),
                manifest.home(),
                manifest.registry(),
                status.epoch(),
                TransferViews.hex(
                        status.groupKey().orElseThrow(FeeResource::notYet).compressed()),
                node.registry().schnorrKey().map(key -> TransferViews.hex(key.compressed())),
                committee.members(),
                committee.quorum(),
                hosts,
                byAsset(
                        status,
                        asset -> asset(
                                asset,
                                node.books(asset.asset()).coin(),
                                node.registry().keys())));
    }

    private AssetView asset(AssetStatus asset, Optional<CoinBooks> coin, GroupKeys keys) {
        Terms terms = termsOf(asset);
        Map<String, GatewayView> gateways = new TreeMap<>();
        for (HostGateway gateway : terms.gateways()) {
            GatewayState state = Objects.requireNonNull(asset.gateways().get(gateway.host()));
            gateways.put(gateway.host(), new GatewayView(gateway.contract(), state.mintFee(), state.burnFee()));
        }
        return new AssetView(
                terms.chain(),
                catalogue.manifest().decimals(asset.asset()),
                asset.confirmations(),
                terms.minimumDeposit(),
                terms.networkFee(),
                terms.payoutFee(),
                gateways,
                terms.destinations().stream().map(Destination::host).toList(),
                coin.flatMap(books -> directAddress(books.chain().rules(), keys)),
                coin.map(books -> gatewayTypes(books.chain().rules(), keys)).orElse(List.of()),
                coin.filter(books -> books.chain().rules().scripts() != ScriptSupport.BASIC)
                        .flatMap(CoinBooks::shortestRefund),
                catalogue.origin(asset.asset()).addresses().map(AddressForms::of));
    }

    /** Empty where a payment with an OP_RETURN would be lost. */
    static Optional<Address> directAddress(UtxoRules rules, GroupKeys keys) {
        return keys.vaults(rules).stream()
                .findFirst()
                .filter(keys::takesDirectDeposits)
                .flatMap(_ -> keys.vaultAddress(rules));
    }

    static List<String> gatewayTypes(UtxoRules rules, GroupKeys keys) {
        if (rules.scripts() != ScriptSupport.TAPROOT) {
            return List.of("legacy");
        }
        return keys.schnorr().isEmpty() ? List.of("segwit", "legacy") : List.of("taproot", "segwit", "legacy");
    }

    private static Backing backing(AssetStatus asset) {
        return new Backing(
                asset.vaultAddress(),
                asset.balance().map(Balance::isSolvent),
                asset.balance().map(StatusView.Reserves::of));
    }

    static Terms termsOf(AssetStatus asset) {
        return asset.terms().filter(_ -> asset.knowsFees()).orElseThrow(FeeResource::notYet);
    }

    private static Refusal notYet() {
        return Refusal.unavailable("this node has not yet read the committee's key and fees; try again shortly");
    }

    private static boolean isBurn(String kind) {
        if (!kind.matches("mint|burn")) {
            throw new DecodeException("expected mint or burn");
        }
        return kind.equals("burn");
    }

    private static <T> Map<String, T> byAsset(NodeStatus status, Function<AssetStatus, T> view) {
        return new TreeMap<>(status.assets().stream().collect(Collectors.toMap(AssetStatus::asset, view)));
    }
}
