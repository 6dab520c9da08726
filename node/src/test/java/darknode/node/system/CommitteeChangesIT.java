package darknode.node.system;

import static darknode.node.system.Operators.on;
import static darknode.node.system.Operators.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.account.Reverted;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.client.Approval;
import darknode.client.BridgeClient;
import darknode.client.DirectMint;
import darknode.client.Host;
import darknode.client.LockAndMint;
import darknode.client.Minting;
import darknode.contracts.Token;
import darknode.infra.Child;
import darknode.node.cli.Invocation;
import darknode.node.config.EvmKey;
import darknode.node.config.Manifest;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.Description;
import darknode.node.localnet.Jvm;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.NodeFolder;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Four members, then seven, then four others, then a new key and new fees, while both coins keep moving. */
class CommitteeChangesIT {
    private static final Duration LIMIT = Duration.ofMinutes(5);
    private static final int GATEWAY_FEE = 15;

    private final Path dir;
    private final LocalNetwork network;
    private final Operators operators;
    private final List<AutoCloseable> borrowed = new ArrayList<>();

    CommitteeChangesIT(@TempDir Path dir) {
        this.dir = dir;
        network = LocalNetwork.up(dir, Blueprint.DEFAULT, _ -> {});
        operators = new Operators(network);
    }

    @AfterEach
    void endTheNetwork() throws Exception {
        network.down();
        for (AutoCloseable resource : borrowed) {
            resource.close();
        }
    }

    @Test
    @Timeout(1200)
    void theBridgeOutlivesItsMembersAndItsKey() throws Exception {
        Description first = network.description();
        List<Customer> commuters = List.of(customer("BTC"), customer("DOGE"));
        List<CompletableFuture<Void>> traffic =
                commuters.stream().map(Customer::commute).toList();
        Customer saver = customer("BTC");
        LockAndMint oldAddress =
                client().lockAndMint("BTC", saver.traveller.wallet().address());

        Account account = saver.traveller.wallet().address();
        LockAndMint oldTaproot =
                client().lockAndMint("BTC", account, Bytes.EMPTY, Bytes32.ZERO, Gateway.Type.TAPROOT, Optional.empty());
        DirectMint oldVault =
                client().directMint("BTC", account, network.manifest().id());

        growToSevenThroughACrash();
        replaceEveryMember();
        assertThat(network.description().groupKey()).isEqualTo(first.groupKey());
        assertThat(network.description().nodes())
                .map(Description.Node::identity)
                .hasSize(4)
                .doesNotContainAnyElementsOf(
                        first.nodes().stream().map(Description.Node::identity).toList());
        assertThat(commuters)
                .allSatisfy(commuter -> assertThat(commuter.trips()).isPositive());

        Traveller.Paid unclaimed = saver.traveller.pay(oldAddress.parameters(), saver.plenty);
        RenOutput early = saver.outcome(unclaimed.transaction());
        mintThroughTheClient(saver, oldAddress.save(), unclaimed);
        Traveller.Paid forgotten = saver.pay();
        RenOutput beforeRotation = saver.outcome(forgotten.transaction());

        rotateThroughACrash();
        commuters.forEach(Customer::rest);
        assertThat(network.description().groupKey()).isNotEqualTo(first.groupKey());
        assertThat(network.description().asset("DOGE").vault())
                .isNotEqualTo(first.asset("DOGE").vault())
                .isEqualTo(network.client(0)
                        .get("/v1/status")
                        .at("/assets/DOGE/vault")
                        .asString());
        assertThatThrownBy(() -> saver.traveller.mint(forgotten, beforeRotation))
                .isInstanceOf(Reverted.class);
        saver.mint(forgotten);
        assertThat(saver.traveller.tokens()).isEqualTo(afterGatewayFee(early).plus(afterGatewayFee(beforeRotation)));

        assertTheHeadIsUnderTheNewSchnorrKey(saver, oldVault.address());
        payTheRetiredKey(saver, oldAddress);
        payTheRetiredSchnorrKey(saver, oldTaproot, oldVault);
        traffic.forEach(CompletableFuture::join);
        changeTheFees(saver);
        redeemEverything(saver, commuters);
    }

    private void growToSevenThroughACrash() throws IOException {
        Traces ofOneThatStays = new Traces(network.node(2), dir);
        assertThat(Invocation.of(
                                "committee",
                                "propose",
                                "--remove",
                                network.description().node(3).identity(),
                                "--yes",
                                "--config",
                                network.node(0).config())
                        .err())
                .contains("this would have 3");

        CompletableFuture<?> growing = CompletableFuture.runAsync(
                () -> operators.localnet("reshare", "--nodes", 7), Thread.ofPlatform()::start);
        awaitCarried(network.node(1), growing);
        crash(0, 1);
        growing.join();

        assertThat(network.description().nodes()).hasSize(7);
        ofOneThatStays.assertGone(network.manifest().id());
        NodeFolder newcomer = network.node(6);
        assertThat(on(newcomer, "committee", "status").out())
                .contains("Epoch 2", "n = 7, f = 2, quorum = 5", "key backup");
        assertThat(on(newcomer, "doctor").out()).contains("a member in epoch 2").doesNotContain("p2p.advertise");
        assertThat(on(newcomer, "key", "verify").out()).contains("shares are of epoch 2");
        assertThat(on(newcomer, "key", "card").out()).isEqualTo(Files.readString(newcomer.card()));
        Bridge.patiently()
                .untilAsserted(
                        () -> assertThat(on(newcomer, "peer", "list").out().lines())
                                .hasSize(6)
                                .allMatch(line -> line.contains(" member ")));
    }

    /** One member is down all along, and the command itself is killed. */
    private void replaceEveryMember() throws IOException {
        NodeFolder founder = network.node(0);
        NodeFolder newcomer = network.node(6);
        List<Traces> ofThoseThatLeave = List.of(new Traces(founder, dir), new Traces(newcomer, dir));
        operators.localnet("stop", 6);

        try (Child command = Child.start(
                "reshare",
                Jvm.darknode("localnet", "reshare", "--nodes", "4", "--replace", "--dir", dir.toString()),
                dir.resolve("reshare.log"))) {
            Bridge.patiently()
                    .failFast(command::requireRunning)
                    .until(() -> !view(founder).path("motions").isEmpty());
            command.id().kill();
        }
        assertThat(operators.localnet("reshare", "--nodes", 4, "--replace").out())
                .contains("begun before", "Epoch 3 is final");

        for (Traces traces : ofThoseThatLeave) {
            traces.assertGone(network.manifest().id());
        }
        assertThat(founder.client().isAlive()).isFalse();
        assertThat(on(newcomer, "init").out()).contains("card has been used");
        assertThat(newcomer.keys().toFile().list()).containsExactly("identity.key");
    }

    /** The nodes come back with standing orders, of which the first races the command to submit. */
    private void rotateThroughACrash() throws IOException {
        Operators.configure(network.node(1), "gas_key_file", "'" + operators.gasKey() + "'");
        for (int node : List.of(1, 2, 3)) {
            Operators.configure(network.node(node), "refresh_days", "1");
        }
        CompletableFuture<?> rotating =
                CompletableFuture.runAsync(() -> operators.localnet("rotate"), Thread.ofPlatform()::start);
        awaitCarried(network.node(1), rotating);
        crash(1, 2, 3);
        rotating.join();

        JsonNode view = view(network.node(0));
        assertThat(view.path("epoch").asInt()).isEqualTo(4);
        assertThat(view.path("retiredKeys")).hasSize(1);
        assertThat(view.path("retiredSchnorrKeys")).hasSize(1).doesNotContain(view.get("schnorrKey"));
    }

    private void payTheRetiredKey(Customer saver, LockAndMint oldAddress) {
        assertThat(client().resume(oldAddress.save()).warning().orElseThrow()).contains("retired");
        Amount before = saver.traveller.tokens();
        Traveller.Paid again = saver.traveller.pay(oldAddress.parameters(), saver.plenty);
        // The traveller, like RenJS, still derives addresses from the key that it saw first.
        Traveller.Paid cached = saver.traveller.pay(saver.traveller.newGateway(), saver.plenty);
        assertThat(cached.gateway().key()).isEqualTo(oldAddress.parameters().key());
        saver.traveller.faucet().mine(saver.traveller.confirmations());
        saver.node().submit(cached.transaction());

        Amount each = afterGatewayFee(saver.outcome(again.transaction()));
        mintThroughTheClient(saver, oldAddress.save(), again);
        saver.mint(cached);
        assertThat(saver.traveller.tokens()).isEqualTo(before.plus(each.times(2)));
    }

    private void assertTheHeadIsUnderTheNewSchnorrKey(Customer saver, String oldVault) {
        PublicKey key =
                PublicKey.fromHex(view(network.node(0)).get("schnorrKey").asString());
        Address vault = saver.traveller.origin().addressOf(new Lock.TaprootKey(key));
        assertThat(network.description().asset("BTC").vault())
                .isEqualTo(vault.text())
                .isNotEqualTo(oldVault);
        assertThat(List.of(vault.text(), oldVault)).allMatch(address -> address.startsWith("bcrt1p"));
        // A commuter's last payout may be spending it.
        Bridge.patiently().untilAsserted(() -> {
            String head =
                    network.client(0).get("/v1/status").at("/assets/BTC/head").asString();
            assertThat(saver.traveller.confirmed(Outpoint.parse(head)).map(Output::script))
                    .contains(vault.script());
        });
    }

    private void payTheRetiredSchnorrKey(Customer saver, LockAndMint oldGateway, DirectMint oldVault) {
        LockAndMint resumed = client().resume(oldGateway.save());
        assertThat(resumed.warning().orElseThrow()).contains("retired");
        Wallet wallet = saver.traveller.wallet();
        DirectMint newVault =
                client().directMint("BTC", wallet.address(), network.manifest().id());
        assertThat(newVault.address())
                .isEqualTo(network.description().asset("BTC").vault());
        Amount before = saver.traveller.tokens();
        Traveller.Paid atGateway = saver.traveller.pay(resumed.parameters(), saver.plenty);
        saver.traveller.faucet().pay(oldVault.address(), saver.plenty, List.of(oldVault.data()));

        Amount each = afterGatewayFee(saver.outcome(atGateway.transaction()));
        saver.traveller.faucet().mine(saver.traveller.confirmations());
        for (Minting minting : List.of(resumed, newVault)) {
            minting.mint(wallet, minting.awaitApproval(LIMIT, _ -> {}));
        }
        assertThat(saver.traveller.tokens()).isEqualTo(before.plus(each.times(2)));
    }

    private void changeTheFees(Customer saver) throws IOException {
        Terms old = Schedule.decode(network.manifest().schedule()).terms("BTC").orElseThrow();
        Amount doubled = old.networkFee().times(2);
        String change = "BTC.network_fee=" + doubled;
        Invocation unasked = Invocation.of(
                "committee",
                "propose",
                "--fee",
                change,
                "--config",
                network.node(0).config());
        assertThat(unasked.exitCode()).isEqualTo(2);
        assertThat(unasked.out()).contains(old.networkFee() + " -> " + doubled, "1 d 0 h after");
        assertThat(view(network.node(0)).path("motions")).isEmpty();

        Operators.carry(List.of(network.node(0), network.node(1), network.node(2)), "--fee", change);
        Bridge.patiently().until(() -> view(network.node(0)).has("nextFeesFrom"));
        assertThat(network.node(1).log()).content().contains("Submitted fee schedule 1");
        operators.letPass(Duration.ofHours(23));
        assertThat(saver.burn(saver.plenty).fees()).isEqualTo(old.payoutFee());
        assertThat(view(network.node(0)).path("epoch").asInt()).isEqualTo(4);

        operators.letPass(Duration.ofHours(1));
        assertThat(saver.redeem().fees()).isEqualTo(old.payoutFee().plus(old.networkFee()));
        // That day has also brought the scheduled refresh.
        Bridge.patiently().until(() -> view(network.node(0)).path("epoch").asInt() == 5);
    }

    /** All that stays is the gateway's fee on the burn of its own fees, which is too small to burn. */
    private void redeemEverything(Customer saver, List<Customer> commuters) {
        assertThat(saver.traveller.tokens()).isEqualTo(Amount.ZERO);
        PrivateKey feeRecipient =
                EvmKey.parse(network.description().host("Ethereum").deployerKey());
        for (Customer commuter : commuters) {
            Wallet own = commuter.traveller.wallet();
            Token token = commuter.traveller.contract().token();
            Amount fees = token.totalSupply();
            new Wallet(own.chain(), feeRecipient).transact(token.transfer(own.address(), fees));
            commuter.redeem();
            assertThat(token.totalSupply())
                    .isEqualTo(fees.basisPoints(GATEWAY_FEE))
                    .isLessThan(commuter.traveller.contract().minimumBurn());
            commuter.traveller.faucet().mine(commuter.traveller.confirmations());
        }
        JsonNode audit = on(network.node(0), "audit", "--json").json();
        assertThat(audit.path("assets")).hasSize(2).allSatisfy(asset -> {
            Function<String, Amount> amount =
                    name -> Amount.parse(asset.path(name).asString());
            assertThat(amount.apply("unclaimed")).isEqualTo(Amount.ZERO);
            assertThat(amount.apply("unpaidBurns")).isEqualTo(Amount.ZERO);
            assertThat(amount.apply("holdings"))
                    .isEqualTo(amount.apply("supply").plus(amount.apply("surplus")));
        });
    }

    private void mintThroughTheClient(Customer saver, String saved, Traveller.Paid deposit) {
        LockAndMint resumed = client().resume(saved);
        Approval approval = resumed.awaitApproval(LIMIT, _ -> {});
        assertThat(approval.nHash()).isEqualTo(deposit.gateway().nHash(deposit.outpoint()));
        resumed.mint(saver.traveller.wallet(), approval);
    }

    private void crash(Integer... nodes) {
        Stream.of(nodes).forEach(node -> assertThat(network.stop(node)).isTrue());
        List<CompletableFuture<Void>> starting = Stream.of(nodes)
                .map(node -> CompletableFuture.runAsync(() -> network.start(node), Thread.ofPlatform()::start))
                .toList();
        starting.forEach(CompletableFuture::join);
    }

    private static void awaitCarried(NodeFolder node, CompletableFuture<?> command) {
        Bridge.patiently()
                .failFast(() -> assertThat(command).isNotDone())
                .until(() -> view(node).at("/motions/0/carried").asBoolean(false));
    }

    private static Amount afterGatewayFee(RenOutput approval) {
        return approval.amount().minus(approval.amount().basisPoints(GATEWAY_FEE));
    }

    private Customer customer(String asset) {
        Customer customer = new Customer(network, asset);
        borrowed.add(customer);
        return customer;
    }

    private BridgeClient client() {
        Manifest manifest = network.manifest();
        Description.Host home = network.description().host(manifest.home());
        BridgeClient client = BridgeClient.connect(
                network.client(0).url(),
                manifest.network(),
                manifest.registry(),
                new Host(manifest.home(), home.chainId(), home.rpc()));
        borrowed.add(client);
        return client;
    }
}
