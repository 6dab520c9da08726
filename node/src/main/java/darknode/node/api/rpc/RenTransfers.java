package darknode.node.api.rpc;

import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Claim;
import darknode.bridge.renvm.EventId;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.renvm.Selector;
import darknode.chains.address.Address;
import darknode.node.api.Registrations;
import darknode.node.api.wire.Base64Url;
import darknode.node.api.wire.TransactionJson;
import darknode.node.http.FieldException;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.index.Catalogue;
import darknode.node.index.Gateways;
import darknode.node.index.Listing;
import darknode.node.index.Page;
import darknode.node.index.Topic;
import darknode.node.index.Transfer;
import darknode.node.index.TransferIndex;
import darknode.node.member.Member;
import darknode.node.runtime.Refusal;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The methods that register gateways, and submit and find transfers. A client only points at events on chains. */
public final class RenTransfers {
    // Claims cost nothing to make. A client whose claim is forgotten finds the transfer anyway once it is mined.
    private static final int MAX_CLAIMS = 2048;
    private static final int DEFAULT_LIMIT = 8;
    private static final int MAX_LIMIT = 100;
    private static final Map<String, Object> EMPTY = Map.of();

    private final Member member;
    private final TransferIndex index;
    private final Catalogue catalogue;
    private final Registrations registrations;
    /** Used in the member's turns only. */
    private final SequencedMap<Bytes32, Claim> claims = new LinkedHashMap<>();

    public RenTransfers(Member member, TransferIndex index, Catalogue catalogue, Registrations registrations) {
        this.member = member;
        this.index = index;
        this.catalogue = catalogue;
        this.registrations = registrations;
    }

    CompletableFuture<?> submitGateway(JsonField params, InetAddress client) {
        RenTransaction transaction = TransactionJson.readGateway(params.get("tx"));
        Gateway gateway = Claim.ofGateway(transaction, params.get("gateway").text(), originOf(transaction));
        return registrations.register(gateway, client).thenApply(_ -> EMPTY);
    }

    CompletableFuture<?> queryGateway(JsonField params) {
        Map<String, Address> readings = params.get("gateway").parse(catalogue::readings);
        // RenVM's form has no type and no refund, so its clients would derive another address from any other kind.
        return member.ask(node -> Gateways.at(readings, node).filter(Gateway::isRenVms))
                .thenApply(found -> found.orElseThrow(() -> new Problem.NotFound("gateway not found")))
                .thenApply(gateway -> Map.of("tx", TransactionJson.writeGateway(RenTransaction.of(gateway))));
    }

    CompletableFuture<?> submit(JsonField params, InetAddress client) {
        RenTransaction transaction = TransactionJson.read(params.get("tx"));
        Claim claim = Claim.of(transaction, originOf(transaction));
        return lookUp(claim, client)
                .thenCompose(_ -> member.ask(node -> remember(claim, node)))
                .thenApply(_ -> EMPTY);
    }

    CompletableFuture<?> query(JsonField params) {
        Bytes32 hash = params.get("txHash").parse(Base64Url::decodeHash);
        return member.ask(node -> index.find(hash)
                        .flatMap(listing -> report(listing, node))
                        .or(() -> Optional.ofNullable(claims.get(hash)).map(claim -> report(claim, node))))
                .thenApply(found -> found.orElseThrow(
                        () -> new Problem.NotFound("transaction " + Base64Url.encode(hash) + " not found")));
    }

    /** The offset counts all transfers; a status then filters that page. */
    CompletableFuture<?> list(JsonField params) {
        long offset = number(params.get("offset"), 0, Long.MAX_VALUE / 2);
        int limit = (int) number(params.get("limit"), DEFAULT_LIMIT, MAX_LIMIT);
        boolean latest = params.get("latest").node().asString("").equals("true");
        Optional<String> status = params.get("txStatus").optional(Function.identity());
        return member.ask(node -> transactions(latest ? latest(offset, limit) : oldest(offset, limit), status, node));
    }

    CompletableFuture<?> listByTxid(JsonField params) {
        Bytes32 txid = params.get("txid").parse(Base64Url::decodeHash);
        // A deposit's txid travels reversed, and a burn's does not.
        return member.ask(node -> transactions(
                Stream.of(txid.reversed(), txid)
                        .distinct()
                        .flatMap(id -> index.list(Topic.transaction(id), Page.FIRST, MAX_LIMIT).reversed().stream())
                        .toList(),
                Optional.empty(),
                node));
    }

    private Origin originOf(RenTransaction transaction) {
        Selector selector = transaction.selector();
        return FieldException.blame("tx.selector", () -> {
            Stream.concat(selector.from().stream(), selector.to().stream()).forEach(catalogue::host);
            return catalogue.origin(selector.asset());
        });
    }

    private CompletableFuture<?> lookUp(Claim claim, InetAddress client) {
        if (!(claim.event() instanceof EventId.OfDeposit deposit)) {
            // The gateway's counter leaves no burn unseen, so there is nothing to look for.
            return CompletableFuture.completedFuture(claim);
        }
        Gateway gateway = Claim.gateway(claim.submitted());
        registrations.charge(gateway, client);
        return member.begin(node -> node.transfers(deposit.asset()).submit(gateway, deposit.outpoint()))
                .thenAccept(value -> {
                    if (!value.stream().allMatch(claim.submitted().input().amount()::equals)) {
                        throw new FieldException("amount", "it is not what the chain shows");
                    }
                });
    }

    private boolean remember(Claim claim, Member node) {
        Optional<Transfer> transfer = Transfer.of(claim.event(), node, catalogue);
        transfer.flatMap(known -> claim.contradiction(known.transaction())).ifPresent(reason -> {
            throw Refusal.invalid(reason);
        });
        if (transfer.isPresent() && claim.isExact()) {
            index.alias(transfer.get().transaction(), claim.submitted());
            return true;
        }
        claims.putLast(claim.submitted().hash(), claim);
        if (claims.size() > MAX_CLAIMS) {
            claims.pollFirstEntry();
        }
        return false;
    }

    private Optional<RenReport> report(Listing listing, Member node) {
        return Transfer.of(listing.event(), node, catalogue)
                .map(transfer -> RenReport.of(transfer.transaction().spelled(listing.spelling()), transfer));
    }

    private RenReport report(Claim claim, Member node) {
        return Transfer.of(claim.event(), node, catalogue)
                .map(transfer -> claim.contradiction(transfer.transaction())
                        .map(reason -> RenReport.reverted(claim.submitted(), reason))
                        .orElseGet(() -> RenReport.of(claim.submitted(), transfer)))
                .orElseGet(() -> RenReport.waiting(claim.submitted()));
    }

    private List<Listing> latest(long offset, int limit) {
        return offset < index.count() ? index.list(Topic.ALL, index.count() - offset - 1, limit) : List.of();
    }

    private List<Listing> oldest(long offset, int limit) {
        return index.list(Topic.ALL, offset + limit, limit + 1).reversed().stream()
                .filter(listing -> listing.number() >= offset)
                .limit(limit)
                .toList();
    }

    private Map<String, List<ObjectNode>> transactions(List<Listing> listings, Optional<String> status, Member node) {
        return Map.of(
                "txs",
                listings.stream()
                        .flatMap(listing -> report(listing, node).stream())
                        .filter(report -> status.stream().allMatch(report.txStatus()::equals))
                        .map(RenReport::tx)
                        .toList());
    }

    private static long number(JsonField field, long fallback, long highest) {
        if (field.isAbsent()) {
            return fallback;
        }
        String digits = field.node().isValueNode() ? field.node().asString("") : "";
        field.require(
                digits.matches("[0-9]{1,18}") && Long.parseLong(digits) <= highest, "a whole number up to " + highest);
        return Long.parseLong(digits);
    }
}
