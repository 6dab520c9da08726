package darknode.node.caas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenHashes;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.Approval;
import darknode.client.BridgeClient;
import darknode.client.BurnAndRelease;
import darknode.client.Host;
import darknode.client.LockAndMint;
import darknode.client.Progress;
import darknode.client.Release;
import darknode.contracts.CaasAdapter;
import darknode.infra.Ports;
import darknode.node.config.CaasConfig;
import darknode.node.config.HostPort;
import darknode.node.founding.PaperNetwork;
import darknode.node.http.HttpServer;
import darknode.node.http.Response;
import darknode.node.store.MemoryStore;
import darknode.node.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The client and the provider against real contracts. The node is a script, which holds each moment of a rotation for as
 * long as the test needs.
 */
class CustomersAcrossRotationIT {
    private static final Duration LIMIT = Duration.ofMinutes(1);
    private static final Amount AMOUNT = Amount.of(1_000_000);
    private static final Outpoint DEPOSIT = new Outpoint(Hashes.keccak256(), 1);
    private static final Origin ORIGIN = Origin.of(UtxoAdapters.find("BTC"), Network.REGTEST);

    private final AtomicReference<Map<String, Object>> answer = new AtomicReference<>();
    private final HostPort port = HostPort.loopback(Ports.free());
    private final Path dir;
    private final Wallet wallet;

    @AutoClose
    private final PaperNetwork network;

    private final HttpServer node;

    @AutoClose
    private final BridgeClient client;

    CustomersAcrossRotationIT(@TempDir Path dir) throws IOException {
        this.dir = dir;
        network = new PaperNetwork(dir).found();
        wallet = network.deployer;
        node = HttpServer.start(
                "script",
                port,
                _ -> CompletableFuture.completedFuture(Response.json(answer.get())),
                InstantSource.system());
        client = BridgeClient.connect(
                port.url(),
                Network.REGTEST,
                network.manifest.registry(),
                new Host("Ethereum", PaperNetwork.CHAIN_ID, network.anvil.url()));
    }

    @AfterEach
    void stopTheNode() {
        node.close();
    }

    @Test
    void newAddressesFollowTheKeyOnceItIsFinalAndOldOnesStillResume() {
        String saved = open(network.firstKey).save();
        network.nextEpoch(network.founders, network.secondKey, network.firstKey);
        assertThat(open(network.firstKey).save()).isEqualTo(saved);
        assertThat(client.resume(saved).warning()).isEmpty();

        network.finalizeAll();
        assertThat(client.resume(saved).warning().orElseThrow()).contains("retired");
        assertThat(client.resume(open(network.secondKey).save()).warning()).isEmpty();

        String foreign = saved.replace(
                network.firstKey.publicKey().compressed().toHex(),
                network.key().publicKey().compressed().toHex());
        assertThatThrownBy(() -> client.resume(foreign)).hasMessageContaining("another network");
    }

    @Test
    void aDepositToTheNewKeyIsMintedOnTheOldKeysApprovalUntilTheAuthorityMoves() {
        network.rotateKey();
        LockAndMint opened = open(network.secondKey);
        approve(opened.parameters(), network.firstKey);

        opened.mint(wallet, opened.awaitApproval(LIMIT, _ -> {}));

        assertThat(opened.isMinted(opened.deposits().getFirst())).isTrue();
    }

    @Test
    void anApprovalFromBeforeTheAuthorityMovedIsRenewed() {
        LockAndMint opened = open(network.firstKey);
        approve(opened.parameters(), network.firstKey);
        Approval early = opened.awaitApproval(LIMIT, _ -> {});
        network.rotateKey();
        network.moveAuthority();
        assertThat(opened.deposits().getFirst().approval()).isEmpty();
        List<Progress> told = new ArrayList<>();

        opened.mint(wallet, early, LIMIT, progress -> {
            told.add(progress);
            approve(opened.parameters(), network.secondKey);
        });

        assertThat(told).map(Progress::stage).containsExactly(Progress.Stage.SIGNING, Progress.Stage.APPROVED);
        assertThat(network.gateway.token().totalSupply()).isEqualTo(AMOUNT);
        assertThatThrownBy(() -> opened.mint(wallet, early)).hasMessageContaining("already been minted");
        approve(opened.parameters(), network.key());
        assertThatThrownBy(opened::deposits).hasMessageContaining("the committee did not sign");
    }

    @Test
    void soIsARefund() {
        network.mint(AMOUNT);
        Bytes32 transaction =
                wallet.transact(network.gateway.burn("no address", AMOUNT)).transaction();
        Amount logged = AMOUNT.minus(network.gateway.token().totalSupply());
        Bytes32 digest = network.gateway.refundDigest(PaperNetwork.CHAIN_ID, 0, wallet.address(), logged);
        BurnAndRelease burn = client.resumeBurn("BTC", transaction);
        offerRefund(network.firstKey.sign(digest));
        Call early = ((Release.Refused) burn.await(LIMIT, _ -> {})).refund().orElseThrow();
        network.rotateKey();
        network.moveAuthority();
        List<Progress> told = new ArrayList<>();

        Optional<Bytes32> sent = burn.refund(wallet, early, LIMIT, progress -> {
            told.add(progress);
            offerRefund(network.secondKey.sign(digest));
        });

        assertThat(sent).isPresent();
        assertThat(told).map(Progress::stage).containsExactly(Progress.Stage.SIGNING, Progress.Stage.REFUNDABLE);
        assertThat(network.gateway.token().totalSupply()).isEqualTo(AMOUNT);
        assertThat(burn.refund(wallet, early, LIMIT, _ -> {})).isEmpty();
    }

    @Test
    void theProviderAdvancesNothingUnderARetiredKeyAndIsRepaidWhatItAdvancedBefore() throws IOException {
        CaasAdapter adapter = CaasAdapter.deploy(wallet, network.gateway.address(), Account.ZERO);
        network.mint(AMOUNT);
        wallet.transact(network.gateway.token().transfer(adapter.address(), AMOUNT));
        CaasAdapter.Order order =
                new CaasAdapter.Order(Account.of(network.key().publicKey()), Account.ZERO, Amount.ZERO, 50);
        Gateway gateway = new Gateway(
                "BTC", "Ethereum", adapter.address(), Bytes32.ZERO, order.payload(), network.firstKey.publicKey());
        Case waiting =
                new Case(gateway, DEPOSIT, AMOUNT, Case.State.WAITING, Amount.ZERO, Optional.empty(), Height.ZERO);
        Store store = new MemoryStore();
        CaseBook book = new CaseBook(store);
        book.keep(waiting);
        network.rotateKey();
        network.moveAuthority();
        approve(gateway, network.firstKey);

        try (Venue venue = new Venue(providerConfig())) {
            Courier courier = new Courier(
                    venue.host,
                    venue.config.host().gas(),
                    network.anvil.fundedKey(),
                    store,
                    venue.config.maxGasPrice(),
                    LIMIT,
                    InstantSource.system());
            Underwriter underwriter = new Underwriter(venue, adapter, book, courier);
            assertThat(venue.orderAt(ORIGIN.addressOf(gateway), adapter)).contains(gateway);
            underwriter.tick();
            assertThat(book.open().getFirst().reason().orElseThrow()).contains("retired key");
            assertThat(book.exposure()).isEqualTo(Amount.ZERO);

            // As if it had been sent just before the rotation.
            wallet.transact(adapter.front(order, waiting.nHash(), AMOUNT.basisPoints(5000), Amount.of(100)));
            answer.set(Map.of(
                    "state",
                    "rejected",
                    "txid",
                    DEPOSIT.txid(),
                    "index",
                    DEPOSIT.index(),
                    "amount",
                    AMOUNT,
                    "confirmations",
                    9));
            underwriter.tick();
            assertThat(book.advancedIn(Case.State.LOST)).isEqualTo(AMOUNT.basisPoints(5000));

            approve(gateway, network.secondKey);
            await().atMost(LIMIT).pollInSameThread().until(() -> {
                underwriter.tick();
                return book.open().getFirst().state() == Case.State.SETTLED;
            });
        }

        assertThat(network.gateway.token().balanceOf(adapter.address())).isEqualTo(AMOUNT.plus(Amount.of(100)));
    }

    private CaasConfig providerConfig() throws IOException {
        network.manifest.write(dir.resolve("manifest.json"));
        return CaasConfig.read(Files.writeString(
                dir.resolve("caas.toml"), """
                manifest = "manifest.json"
                node = "%s"
                asset = "BTC"
                fee = 50
                max_exposure = "1"
                tiers = [{ up_to = "1", confirmations = 0 }]
                assets.BTC.endpoints = ["%s"]
                hosts.Ethereum.endpoints = ["%s"]
                """.formatted(port.url(), port.url(), network.anvil.url())));
    }

    /** Fails unless the client derives the address from this key. */
    private LockAndMint open(PrivateKey groupKey) {
        Gateway expected =
                new Gateway("BTC", "Ethereum", wallet.address(), Bytes32.ZERO, Bytes.EMPTY, groupKey.publicKey());
        answer.set(Map.of("address", ORIGIN.addressOf(expected).text()));
        return client.lockAndMint("BTC", wallet.address());
    }

    /** One answer serves as the gateway and as its deposit. */
    private void approve(Gateway gateway, PrivateKey signer) {
        Signature signature = signer.sign(
                RenHashes.sigHash(gateway.pHash(), AMOUNT, gateway.sHash(), gateway.to(), gateway.nHash(DEPOSIT)));
        Map<String, Object> deposit = Map.of(
                "state",
                "approved",
                "txid",
                DEPOSIT.txid(),
                "index",
                DEPOSIT.index(),
                "amount",
                AMOUNT,
                "mint",
                Map.of("amount", AMOUNT, "signature", signature.toBytes().toHex()));
        Map<String, Object> both = new HashMap<>(deposit);
        both.putAll(Map.of(
                "deposits",
                List.of(deposit),
                "asset",
                "BTC",
                "host",
                "Ethereum",
                "to",
                gateway.to(),
                "nonce",
                gateway.nonce(),
                "payload",
                "0x" + gateway.payload().toHex(),
                "key",
                gateway.key()));
        answer.set(both);
    }

    private void offerRefund(Signature signature) {
        answer.set(Map.of(
                "state",
                "refundable",
                "txid",
                Bytes32.ZERO,
                "refund",
                Map.of("signature", signature.toBytes().toHex())));
    }
}
