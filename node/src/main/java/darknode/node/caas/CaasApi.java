package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.client.DepositStatus;
import darknode.client.Progress;
import darknode.client.http.NodeException;
import darknode.client.text.Pasted;
import darknode.contracts.CaasAdapter;
import darknode.node.config.CaasConfig;
import darknode.node.http.FieldException;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.runtime.Allowance;
import darknode.node.runtime.Refusal;
import darknode.p2p.Offender;
import java.net.InetAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** The provider's routes. An order lives in its gateway's payload, so creating one stores nothing here. */
final class CaasApi {
    // Each request waits for a darknode and a chain node, on a thread of its own.
    private static final int MAX_IN_PROGRESS = 64;

    // A small part of what a darknode allows this whole service.
    private static final Duration CREATION_INTERVAL = Duration.ofMinutes(10);
    private static final int CREATION_BURST = 100;

    private final Venue venue;
    private final CaasAdapter adapter;
    private final Supplier<CaseBook> books;
    private final Allowance<Offender> quota;
    private final Semaphore places = new Semaphore(MAX_IN_PROGRESS);

    record Status(
            String gateway,
            Account adapter,
            CaasAdapter.Order order,
            String payload,
            String nonce,
            boolean retired,
            List<Deposit> deposits) {}

    record Deposit(
            Bytes32 txid,
            int index,
            Amount amount,
            String state,
            Optional<String> reason,
            Amount advanced,
            Optional<Map<String, Object>> mint) {}

    record Provider(
            String asset,
            String host,
            Account adapter,
            Account router,
            int fee,
            List<CaasConfig.Tier> tiers,
            Amount relayFrom,
            Amount available,
            Amount exposure,
            Amount maxExposure,
            Amount lost) {}

    CaasApi(Venue venue, CaasAdapter adapter, Supplier<CaseBook> books, InstantSource clock) {
        this.venue = venue;
        this.adapter = adapter;
        this.books = books;
        this.quota = new Allowance<>(clock, CREATION_INTERVAL, CREATION_BURST);
    }

    Router routes() {
        return new Router()
                .post("/swap-gateway/create", request -> aside(() -> create(request)))
                .get("/swap-gateway/status", request -> aside(() -> status(request)))
                .get("/provider", _ -> aside(this::provider));
    }

    private Status create(Request request) {
        JsonField body = request.json().allowing("recipient", "outputToken", "minOutput", "maxFee", "nonce");
        CaasAdapter.Order order = order(body);
        Bytes32 nonce = body.get("nonce").optional(Bytes32::fromHex).orElse(Bytes32.ZERO);
        charge(request.client());
        return describe(venue.bridge
                .lockAndMint(venue.asset(), adapter.address(), order.payload(), nonce)
                .parameters());
    }

    private CaasAdapter.Order order(JsonField body) {
        Account recipient = body.get("recipient").parse(Pasted::recipient);
        body.get("recipient").require(!recipient.equals(adapter.address()), "another account than the adapter");
        Optional<Account> token = body.get("outputToken").optional(Pasted::recipient);
        if (token.isPresent() && adapter.router().equals(Account.ZERO)) {
            throw new FieldException("outputToken", "this provider makes no swaps");
        }
        body.get("minOutput").require(token.isPresent() != body.get("minOutput").isAbsent(), "an outputToken with it");
        int maxFee = body.get("maxFee").isAbsent()
                ? venue.config.risk().fee()
                : body.get("maxFee").integer(0, CaasAdapter.Order.HIGHEST_FEE, "basis points, from 0 to 10000");
        return new CaasAdapter.Order(
                recipient,
                token.orElse(Account.ZERO),
                body.get("minOutput").optional(Amount::parse).orElse(Amount.ZERO),
                maxFee);
    }

    private synchronized void charge(InetAddress client) {
        if (!client.isLoopbackAddress() && !quota.take(Offender.of(client), 1)) {
            throw new Problem.TooMany("this address has created too many gateways; try again later");
        }
    }

    private Status status(Request request) {
        Address address = request.parameter("gateway", text -> Pasted.address(text, venue.origin));
        return describe(venue.orderAt(address, adapter)
                .orElseThrow(() -> new Problem.NotFound("this provider has no order at this address")));
    }

    private Status describe(Gateway gateway) {
        CaseBook book = books.get();
        Address address = venue.origin.addressOf(gateway);
        Map<Outpoint, Deposit> deposits = new LinkedHashMap<>();
        venue.deposits(gateway)
                .forEach(listed ->
                        deposits.put(listed.outpoint(), describe(listed, book.find(gateway, listed.outpoint()))));
        book.lostAt(gateway).forEach(lost -> deposits.putIfAbsent(lost.outpoint(), describe(lost, Optional.empty())));
        return new Status(
                address.text(),
                adapter.address(),
                CaasAdapter.Order.ofPayload(gateway.payload()),
                "0x" + gateway.payload(),
                "0x" + gateway.nonce(),
                venue.isRetired(gateway),
                List.copyOf(deposits.values()));
    }

    private static Deposit describe(DepositStatus listed, Optional<Case> known) {
        Optional<Map<String, Object>> mint = listed.approval()
                .map(approval -> Map.of(
                        "amount",
                        approval.amount(),
                        "nHash",
                        "0x" + approval.nHash(),
                        "signature",
                        "0x" + approval.signature().toBytes()));
        Progress progress = listed.progress();
        String state = switch (progress.stage()) {
            case MINTED -> "settled";
            case REJECTED -> "rejected";
            default -> "waiting";
        };
        return known.filter(_ -> state.equals("waiting"))
                .map(open -> describe(open, mint))
                .orElseGet(() -> new Deposit(
                        listed.outpoint().txid(),
                        listed.outpoint().index(),
                        listed.amount(),
                        state,
                        progress.reason(),
                        known.map(Case::advanced).orElse(Amount.ZERO),
                        mint));
    }

    private static Deposit describe(Case known, Optional<Map<String, Object>> mint) {
        return new Deposit(
                known.outpoint().txid(),
                known.outpoint().index(),
                known.amount(),
                known.state().name().toLowerCase(Locale.ROOT),
                known.reason(),
                known.advanced(),
                mint);
    }

    private Provider provider() {
        CaasConfig config = venue.config;
        CaseBook book = books.get();
        return new Provider(
                venue.asset(),
                config.host().name(),
                adapter.address(),
                adapter.router(),
                config.risk().fee(),
                config.risk().tiers(),
                config.relayFrom(),
                venue.gateway().token().balanceOf(adapter.address()),
                book.exposure(),
                config.risk().maxExposure(),
                book.advancedIn(Case.State.LOST));
    }

    private CompletableFuture<Response> aside(Supplier<Object> answer) {
        if (!places.tryAcquire()) {
            throw Refusal.unavailable("the provider is busy; try again");
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return Response.json(answer.get());
                    } catch (ChainException | NodeException _) {
                        throw Refusal.unavailable("the provider cannot use one of its nodes; try again");
                    } finally {
                        places.release();
                    }
                },
                Thread::startVirtualThread);
    }
}
