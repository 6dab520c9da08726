package darknode.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoNode.Unspent;
import darknode.chains.utxo.UtxoRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Each adapter against a running daemon, which judges its scripts, signatures, sizes and fees. */
class AdaptersIT {
    private static final Amount COIN = Amount.of(100_000_000);

    @Nested
    class Bitcoin extends Contract {
        Bitcoin() {
            super("BTC");
        }
    }

    @Nested
    class Dogecoin extends Contract {
        Dogecoin() {
            super("DOGE");
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Contract {
        private final String asset;
        private final Random random = new Random(1);
        private final PrivateKey key = PrivateKey.random(random);
        private final Lock own = new Lock.Key(key.publicKey());
        private Regtest chain;
        private UtxoRules rules;
        private UtxoNode node;

        Contract(String asset) {
            this.asset = asset;
        }

        @BeforeAll
        void start(@TempDir Path dir) {
            chain = new Regtest(asset, dir);
            rules = chain.rules;
            node = chain.node;
        }

        @AfterAll
        void stop() {
            chain.close();
        }

        @Test
        void spendsEveryKindOfLockAloneAndTogetherAtTheMinimumRate() {
            List<Lock> locks = List.of(
                    own, new Lock.LegacyKey(key.publicKey()), new Lock.Tagged(Hashes.sha256(), key.publicKey()));
            List<Draft> drafts = new ArrayList<>();
            locks.forEach(lock -> drafts.add(sweep(List.of(fund(lock)), List.of())));
            drafts.add(sweep(locks.stream().map(this::fund).toList(), List.of()));
            chain.faucet.mine(1);

            List<Bytes32> txids = new ArrayList<>();
            for (Draft draft : drafts) {
                SignedTransaction signed = sign(draft);
                assertThat(node.broadcast(signed)).matches(Broadcast::isAccepted);
                JsonNode decoded =
                        chain.rpc.call("decoderawtransaction", signed.raw().toHex());
                int bound = rules.virtualSize(draft);
                assertThat(decoded.path("vsize").asInt())
                        .isBetween(bound - 3 * draft.inputs().size(), bound);
                txids.add(signed.txid());
            }
            assertThat(chain.mineTxids()).containsAll(txids);
        }

        @Test
        void waitsForTheNextBlock() {
            Height tip = node.tip();
            CompletableFuture<Optional<Height>> next = CompletableFuture.supplyAsync(() -> node.awaitBlockAbove(tip));

            chain.faucet.mine(1);

            assertThat(next.join()).contains(tip.next());
        }

        @Test
        void paysTheDustLimitToEveryAddressTypeBesideEightyBytesOfData() {
            List<Address> addresses = Stream.of("76a914%.40s88ac", "a914%.40s87", "0014%.40s", "0020%s", "5120%s")
                    .map(template -> Bytes.fromHex(
                            template.formatted(key.publicKey().compressed().slice(1, 33))))
                    .flatMap(script -> rules.addresses().ofScript(script).stream())
                    .toList();
            assertThat(addresses)
                    .extracting(Address::type)
                    .containsExactlyInAnyOrderElementsOf(rules.addresses().types());
            List<Output> outputs =
                    new ArrayList<>(List.of(new Output(Amount.ZERO, rules.dataScript(Bytes.of(new byte[80])))));
            addresses.forEach(address -> outputs.add(new Output(
                    rules.policy().dust(),
                    rules.addresses().parse(address.text()).script())));

            Draft draft = sweep(List.of(fund(own)), outputs);
            SignedTransaction signed = sign(draft);
            assertThat(node.broadcast(signed)).matches(Broadcast::isAccepted);
            assertThat(node.block(chain.faucet.mine(1).getFirst()).transactions())
                    .contains(new Transaction(
                            signed.txid(), List.of(draft.inputs().getFirst().outpoint()), draft.outputs()));
        }

        @Test
        void followsAnOutputFromTheMempoolUntilItsSpendIsMined() {
            Coin coin = fund(own);
            Output output = new Output(COIN, rules.script(own));
            assertThat(node.unspent(coin.outpoint())).contains(new Unspent(output, Optional.empty()));
            assertThat(node.unspent(new Outpoint(coin.outpoint().txid(), 9))).isEmpty();
            assertThat(node.unspent(new Outpoint(Hashes.sha256(), 0))).isEmpty();

            Unspent mined = new Unspent(output, Optional.of(node.tip().next()));
            chain.faucet.mine(3);
            assertThat(node.unspent(coin.outpoint())).contains(mined);

            Coin child = spend(coin);
            spend(child);
            assertThat(node.unspent(coin.outpoint())).contains(mined);
            assertThat(node.unspent(child.outpoint())).map(Unspent::height).contains(Optional.empty());

            chain.faucet.mine(1);
            assertThat(node.unspent(coin.outpoint())).isEmpty();
            assertThat(node.unspent(child.outpoint())).isEmpty();
        }

        @Test
        void sortsTheAnswersToABroadcast() {
            Coin coin = fund(own);
            chain.faucet.mine(1);
            Draft first = sweep(List.of(coin), List.of());
            Amount increment =
                    rules.policy().replacementIncrement().orElseThrow().feeFor(rules.virtualSize(first));
            Draft replacement = withFee(coin, first.fee().plus(increment));
            SignedTransaction forged = rules.assemble(first, List.of(key.sign(Hashes.sha256())));

            assertThat(node.broadcast(forged).outcome()).isEqualTo(Outcome.REFUSED);
            assertThat(outcome(sweep(List.of(coin), List.of(new Output(Amount.of(1), rules.script(own))))))
                    .isEqualTo(Outcome.REFUSED);
            assertThat(outcome(first)).isEqualTo(Outcome.ACCEPTED);
            assertThat(outcome(first)).as("in the mempool").isEqualTo(Outcome.ACCEPTED);
            assertThat(outcome(withFee(coin, first.fee().plus(Amount.of(1))))).isEqualTo(Outcome.REFUSED);
            assertThat(outcome(replacement)).isEqualTo(Outcome.ACCEPTED);
            chain.faucet.mine(1);
            assertThat(outcome(replacement)).as("mined").isEqualTo(Outcome.ACCEPTED);
            assertThat(outcome(first)).isEqualTo(Outcome.MISSING_INPUTS);
            spend(new Coin(
                    new Outpoint(sign(replacement).txid(), 0),
                    replacement.outputs().getFirst().value(),
                    own));
            chain.faucet.mine(1);
            assertThat(outcome(replacement)).as("mined and spent").isEqualTo(Outcome.MISSING_INPUTS);
        }

        @Test
        void anAbsurdFeeIsRefusedRatherThanMissing() {
            Amount value = COIN.times(120);
            Coin coin = new Coin(chain.faucet.pay(chain.addressOf(own), value), value, own);
            assertThat(outcome(withFee(coin, COIN.times(119)))).isEqualTo(Outcome.REFUSED);
        }

        @Test
        void theFloorRelaysWhenTheEstimatorAnswersMinusOneOrAnError() throws IOException {
            List<String> answers = List.of(
                    "\"result\":{\"feerate\":-1,\"blocks\":25}",
                    "\"error\":{\"code\":-32603,\"message\":\"Fee estimation disabled\"}");
            for (String answer : answers) {
                try (BrokenEstimator proxy = new BrokenEstimator(chain.rpc, answer);
                        UtxoNode behindProxy = chain.connect(proxy.endpoint())) {
                    SignedTransaction atTheFloor = sign(sweep(List.of(fund(own)), List.of()));

                    assertThat(behindProxy.estimateFeeRate()).isEmpty();
                    assertThat(proxy.estimates()).isOne();
                    assertThat(behindProxy.health().getFirst().problem()).isEmpty();
                    assertThat(behindProxy.broadcast(atTheFloor)).matches(Broadcast::isAccepted);
                    assertThat(chain.mineTxids()).contains(atTheFloor.txid());
                }
            }
        }

        @Test
        void showsAReorganisation() {
            Coin coin = fund(own);
            Bytes32 orphan = chain.faucet.mine(1).getFirst();
            Height height = node.tip();
            chain.rpc.call("invalidateblock", orphan.toHex());
            assertThat(node.hashAt(height)).isEmpty();
            assertThat(node.unspent(coin.outpoint())).map(Unspent::height).contains(Optional.empty());

            Bytes32 rival = chain.faucet.mine(1).getFirst();
            assertThat(node.hashAt(height)).contains(rival).isNotEqualTo(Optional.of(orphan));
            assertThat(node.block(rival).previous())
                    .isEqualTo(node.block(orphan).previous());
            assertThat(node.unspent(coin.outpoint())).flatMap(Unspent::height).contains(height);
        }

        @Test
        void readsTheNewCookieAfterARestartAndHasNoEstimateYet(@TempDir Path dir) throws IOException {
            try (CoinDaemon daemon = CoinDaemon.start(asset, dir);
                    JsonRpcClient rpc = new JsonRpcClient(daemon.cookieEndpoint(), Duration.ofSeconds(30));
                    UtxoNode fresh = chain.connect(daemon.cookieEndpoint())) {
                Path cookie = daemon.cookieEndpoint().cookieFile().orElseThrow();
                String before = Files.readString(cookie);
                assertThat(fresh.tip()).isEqualTo(Height.ZERO);
                assertThat(rpc.call("getblockcount").asInt()).isZero();
                daemon.restart();
                assertThat(Files.readString(cookie)).isNotEqualTo(before);
                assertThat(rpc.call("getblockcount").asInt()).isZero();
                assertThat(fresh.hashAt(Height.ZERO)).contains(daemon.genesis());
                assertThat(fresh.estimateFeeRate()).isEmpty();
            }
        }

        @Test
        void failsOverWhenTheFirstNodeDies(@TempDir Path dir) {
            try (CoinDaemon first = CoinDaemon.start(asset, dir);
                    JsonRpcClient rpc = new JsonRpcClient(Endpoint.of(first.url()), Duration.ofSeconds(30));
                    UtxoNode pool = chain.connect(Endpoint.of(first.url()), Endpoint.of(chain.daemon.url()))) {
                Height tip = node.tip();
                for (int height = 1; height < tip.value(); height++) {
                    rpc.call("submitblock", chain.rpc.call("getblock", chain.rpc.call("getblockhash", height), false));
                }
                assertThat(pool.tip()).isEqualTo(tip.plus(-1));

                first.process().id().kill();
                assertThat(pool.tip()).isEqualTo(tip);
                assertThat(pool.health().getFirst().problem()).isPresent();
                await().until(() -> pool.health().getLast().problem().isEmpty());
            }
        }

        @Test
        void neverUsesANodeOnAnotherChain() {
            List<Endpoint> endpoints = List.of(Endpoint.of(chain.daemon.url()));
            Bytes32 mainGenesis = chain.adapter.genesis(Network.MAINNET).orElseThrow();
            try (UtxoNode otherGenesis = chain.adapter.connect(Network.REGTEST, mainGenesis, endpoints);
                    UtxoNode otherNetwork = chain.adapter.connect(Network.MAINNET, chain.daemon.genesis(), endpoints)) {
                assertThatThrownBy(otherGenesis::tip)
                        .isInstanceOf(ChainException.class)
                        .hasMessageContainingAll("is on another chain", mainGenesis.toHex())
                        .hasMessageNotContaining(chain.daemon.url().getUserInfo());
                assertThat(otherGenesis.health().getFirst().problem().orElseThrow())
                        .contains("another chain");
                assertThatThrownBy(otherNetwork::tip).hasMessageContaining("calls its network 'regtest'");
            }
        }

        private Coin fund(Lock lock) {
            return new Coin(
                    chain.faucet
                            .pay(List.of(new Output(COIN, rules.script(lock))))
                            .getFirst(),
                    COIN,
                    lock);
        }

        private Coin spend(Coin coin) {
            Draft draft = sweep(List.of(coin), List.of());
            assertThat(outcome(draft)).isEqualTo(Outcome.ACCEPTED);
            return new Coin(
                    new Outpoint(sign(draft).txid(), 0),
                    draft.outputs().getFirst().value(),
                    own);
        }

        private Draft sweep(List<Coin> coins, List<Output> payments) {
            return chain.sweep(coins, own, payments);
        }

        private Draft withFee(Coin coin, Amount fee) {
            return new Draft(List.of(coin), List.of(new Output(coin.value().minus(fee), rules.script(own))));
        }

        private SignedTransaction sign(Draft draft) {
            return rules.assemble(
                    draft, rules.digests(draft).stream().map(key::sign).toList());
        }

        private Outcome outcome(Draft draft) {
            return node.broadcast(sign(draft)).outcome();
        }
    }
}
