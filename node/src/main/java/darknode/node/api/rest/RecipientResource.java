package darknode.node.api.rest;

import darknode.base.DecodeException;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.address.Address;
import darknode.chains.utxo.UtxoRules;
import darknode.client.text.Pasted;
import darknode.node.api.KnownTerms;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.status.AssetStatus;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Says, before anything is burned, whether a burn to some text would be delivered. */
public final class RecipientResource {
    private final Member member;
    private final Catalogue catalogue;

    /** The {@code address} is the spelling to burn to: a burn is read exactly, with no spaces or link around it. */
    record Verdict(boolean acceptable, Optional<String> address, Optional<String> type, Optional<String> reason) {
        static Verdict accepted(Object address, Optional<String> type) {
            return new Verdict(true, Optional.of(address.toString()), type, Optional.empty());
        }

        static Verdict refused(String reason) {
            return new Verdict(false, Optional.empty(), Optional.empty(), Optional.of(reason));
        }
    }

    private record Known(AssetStatus asset, GroupKeys keys) {}

    public RecipientResource(Member member, Catalogue catalogue) {
        this.member = member;
        this.catalogue = catalogue;
    }

    public void addTo(Router router) {
        router.get("/v1/recipient", this::check);
    }

    private CompletableFuture<Response> check(Request request) {
        request.allowing("asset", "address", "destination");
        String symbol = request.parameter("asset", catalogue::asset);
        String text = request.parameter("address", Function.identity());
        Origin origin = catalogue.origin(symbol);
        String destination = request.optional("destination", catalogue::host).orElse(origin.chain());
        return member.ask(node ->
                        new Known(node.status().asset(symbol), node.registry().keys()))
                .thenApply(known ->
                        Response.json(judge(text, destination, origin, KnownTerms.of(known.asset()), known.keys())));
    }

    private static Verdict judge(String text, String destination, Origin origin, Terms terms, GroupKeys keys) {
        try {
            return origin.isHost() || !destination.equals(origin.chain())
                    ? onHost(text, destination, terms)
                    : onCoin(text, origin, terms, keys);
        } catch (DecodeException e) {
            return Verdict.refused(String.valueOf(e.getMessage()));
        }
    }

    private static Verdict onHost(String text, String host, Terms terms) {
        return terms.destination(host).isEmpty()
                ? Verdict.refused(terms.asset() + " does not move to " + host)
                : Verdict.accepted(Pasted.recipient(text), Optional.empty());
    }

    private static Verdict onCoin(String text, Origin origin, Terms terms, GroupKeys keys) {
        if (Pasted.looksLikeAccount(text)) {
            return Verdict.refused("this is an account on a host, and no " + origin.chain() + " address");
        }
        Address address = Pasted.address(text, origin);
        if (!terms.payable().contains(address.type())) {
            return Verdict.refused(address.type() + " addresses are not paid");
        }
        if (isVault(address, origin.rules(), keys)) {
            return Verdict.refused("this is the bridge's own vault, which would keep the payout");
        }
        return Verdict.accepted(address, Optional.of(address.type().name()));
    }

    /** Any key's, since the committee goes on sweeping what is paid to a retired one. */
    static boolean isVault(Address address, UtxoRules rules, GroupKeys keys) {
        return keys.vaults(rules).stream().map(rules::script).anyMatch(address.script()::equals);
    }
}
