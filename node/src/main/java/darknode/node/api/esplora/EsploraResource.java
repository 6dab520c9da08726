package darknode.node.api.esplora;

import com.fasterxml.jackson.annotation.JsonProperty;
import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.bridge.burn.BurnId;
import darknode.bridge.renvm.EventId;
import darknode.bridge.vault.Memo;
import darknode.bridge.vault.Payment;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.client.text.Pasted;
import darknode.node.asset.Books;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.index.Page;
import darknode.node.index.Topic;
import darknode.node.index.Transfer;
import darknode.node.index.TransferIndex;
import darknode.node.ledger.CoinLedger;
import darknode.node.member.Member;
import darknode.node.runtime.Refusal;
import darknode.node.transfer.MintProgress;
import java.math.BigInteger;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Knows only gateways, the transactions that pay them, and payouts. */
public final class EsploraResource {
    private static final int MAX_DEPOSITS = 100;
    private static final int MAX_TRANSACTIONS = 25;
    private static final int MAX_OUTPUTS = 2000;

    private final Member member;
    private final TransferIndex index;
    private final Catalogue catalogue;

    record Status(
            boolean confirmed, @JsonProperty("block_height") Optional<Long> height) {
        static Status at(Optional<Height> height) {
            return new Status(height.isPresent(), height.map(Height::value));
        }
    }

    // Esplora's amounts are JSON numbers.
    record Utxo(Bytes32 txid, int vout, BigInteger value, Status status) {}

    record Vout(
            BigInteger value,
            String scriptpubkey,
            @JsonProperty("scriptpubkey_address") Optional<Address> address) {}

    record Tx(Bytes32 txid, List<Vout> vout, Status status) {}

    private record Found(Bytes32 txid, List<Output> outputs, Optional<Height> height) {}

    public EsploraResource(Member member, TransferIndex index) {
        this.member = member;
        this.index = index;
        this.catalogue = index.catalogue();
    }

    public void addTo(Router router) {
        router.get("/esplora/{asset}/blocks/tip/height", this::height)
                .get("/esplora/{asset}/tx/{txid}", this::transaction)
                .get("/esplora/{asset}/address/{address}/utxo", this::utxos)
                .get("/esplora/{asset}/address/{address}/txs", this::transactions);
    }

    private CompletableFuture<Response> height(Request request) {
        String asset = assetOf(request);
        return member.ask(node -> node.books(asset)
                        .ledger()
                        .blocks()
                        .tip()
                        .orElseThrow(() -> Refusal.unavailable("this node has not read a block yet")))
                .thenApply(tip ->
                        Response.text(HttpURLConnection.HTTP_OK, tip.height().toString()));
    }

    private CompletableFuture<Response> transaction(Request request) {
        String asset = assetOf(request);
        Bytes32 txid = request.parameter("txid", Bytes32::fromHex);
        return member.ask(node -> find(asset, txid, node))
                .thenApplyAsync(found -> Response.json(
                        describe(asset, found.orElseThrow(() -> new Problem.NotFound("transaction not found")))));
    }

    // RenJS looks here every 15 s, and the vault does not wait for it. So a swept deposit stays until it is minted.
    private CompletableFuture<Response> utxos(Request request) {
        String asset = assetOf(request);
        Topic topic = topicOf(asset, request);
        return member.ask(node -> deposits(
                                topic,
                                node,
                                mint -> isListed(
                                        mint, node.books(asset).ledger().coins()))
                        .toList())
                .thenApply(Response::json);
    }

    private static boolean isListed(MintProgress mint, CoinLedger coins) {
        Outpoint outpoint = mint.deposit().outpoint();
        return coins.holds(outpoint) || (mint.stage() != MintProgress.Stage.MINTED && !coins.isLost(outpoint));
    }

    private CompletableFuture<Response> transactions(Request request) {
        String asset = assetOf(request);
        Topic topic = topicOf(asset, request);
        return member.ask(node -> newest(asset, topic, node))
                .thenApplyAsync(found -> Response.json(
                        found.stream().map(each -> describe(asset, each)).toList()));
    }

    private List<Found> newest(String asset, Topic topic, Member node) {
        List<Found> found = new ArrayList<>();
        Iterator<Bytes32> txids = deposits(topic, node, _ -> true)
                .map(Utxo::txid)
                .distinct()
                .limit(MAX_TRANSACTIONS)
                .iterator();
        while (txids.hasNext()
                && found.stream().mapToInt(each -> each.outputs().size()).sum() < MAX_OUTPUTS) {
            find(asset, txids.next(), node).ifPresent(found::add);
        }
        return found;
    }

    private Stream<Utxo> deposits(Topic topic, Member node, Predicate<MintProgress> wanted) {
        Page page = Page.of(topic, Page.FIRST, MAX_DEPOSITS, index, node);
        return Stream.concat(
                page.unmined().stream().map(deposit -> utxo(deposit.outpoint(), deposit.amount(), Optional.empty())),
                page.mined().stream()
                        .map(transfer -> ((Transfer.Mint) transfer).progress())
                        .filter(wanted)
                        .map(mint -> mint.deposit().receipt())
                        .map(receipt -> utxo(
                                receipt.outpoint(),
                                receipt.amount(),
                                Optional.of(receipt.block().height()))));
    }

    private Optional<Found> find(String asset, Bytes32 txid, Member node) {
        return index.outputsOf(txid)
                .flatMap(outputs -> minedAt(txid, outputs, node.books(asset))
                        .map(height -> new Found(txid, outputs, Optional.of(height))))
                .or(() -> index.unmined(asset)
                        .outputsOf(txid)
                        .map(outputs -> new Found(txid, outputs, Optional.empty())));
    }

    /** Asks the books, since the index remembers what was reorganised away too. */
    private Optional<Height> minedAt(Bytes32 txid, List<Output> outputs, Books books) {
        Stream<Height> asPayout = outputs.stream()
                .skip(1)
                .limit(1)
                .flatMap(output -> books.origin().rules().dataOf(output.script()).stream())
                .flatMap(EsploraResource::firstBurn)
                .flatMap(burn -> books.ledger().payment(burn).stream())
                .filter(payment -> payment.outpoint().txid().equals(txid))
                .map(Payment::height);
        Stream<Height> asDeposit = index.list(Topic.transaction(txid), Page.FIRST, 1).stream()
                .flatMap(listing -> listing.event() instanceof EventId.OfDeposit paid
                        ? books.ledger().deposit(paid.outpoint()).stream()
                        : Stream.empty())
                .map(deposit -> deposit.receipt().block().height());
        return Stream.concat(asPayout, asDeposit).findFirst();
    }

    private static Stream<BurnId> firstBurn(Bytes data) {
        try {
            return Memo.decode(data).burns().stream().limit(1);
        } catch (DecodeException notAMemo) {
            return Stream.empty();
        }
    }

    /** Spelling thousands of addresses is too slow for the member's thread. */
    private Tx describe(String asset, Found found) {
        AddressCodec addresses = catalogue.origin(asset).rules().addresses();
        return new Tx(
                found.txid(),
                found.outputs().stream()
                        .map(output -> new Vout(
                                output.value().units(), output.script().toHex(), addresses.ofScript(output.script())))
                        .toList(),
                Status.at(found.height()));
    }

    private static Utxo utxo(Outpoint outpoint, Amount amount, Optional<Height> height) {
        return new Utxo(outpoint.txid(), outpoint.index(), amount.units(), Status.at(height));
    }

    private String assetOf(Request request) {
        return request.parameter("asset", catalogue::coin);
    }

    private Topic topicOf(String asset, Request request) {
        return Topic.gateway(
                asset,
                request.parameter("address", text -> Pasted.address(text, catalogue.origin(asset)))
                        .text());
    }
}
