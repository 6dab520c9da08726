package darknode.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoAdapters;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaucetIT {
    private static final Amount TENTH = Amount.of(10_000_000);
    private static final String PAYEE = "mipcBbFg9gMiCh81Kj8tqqdgoZub1ZJRfn";
    private static final int PAYMENTS_EACH = 110;

    @TempDir
    Path dir;

    /** Pays from a process of its own, as the command line does. */
    static final class OtherProcess {
        private OtherProcess() {}

        public static void main(String[] arguments) {
            payMany(URI.create(arguments[0]), Path.of(arguments[1]));
        }
    }

    @Test
    void threadsAndProcessesMakeHundredsOfPaymentsBetweenTwoBlocks() {
        try (Regtest chain = new Regtest("BTC", dir)) {
            Height tip = chain.node.tip();
            URI url = chain.daemon.url();
            Child other = Jvm.start(
                    OtherProcess.class, Map.of(), dir.resolve("other.log"), url.toString(), chain.purse.toString());
            CompletableFuture<Void> thread =
                    CompletableFuture.runAsync(() -> payMany(url, chain.purse), Thread::startVirtualThread);
            payMany(url, chain.purse);
            thread.join();
            other.awaitSuccess(Duration.ofMinutes(3));

            assertThat(chain.node.tip()).isEqualTo(tip);
            assertThat(chain.mineTxids()).hasSize(1 + 3 * PAYMENTS_EACH);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void paysManyOutputsLargeSumsAndNothingThatItCannotAfford(String asset) throws IOException {
        try (Regtest chain = new Regtest(asset, dir)) {
            Output output =
                    new Output(TENTH, chain.rules.addresses().parse(PAYEE).script());
            List<Outpoint> many = chain.faucet.pay(Collections.nCopies(2000, output));
            assertThat(chain.node.unspent(many.get(1999)).orElseThrow().output())
                    .isEqualTo(output);
            assertThat(chain.mineTxids()).contains(many.getFirst().txid());

            assertThatThrownBy(() -> chain.faucet.pay(PAYEE, Amount.of(1L << 62)))
                    .isInstanceOf(InfraException.class)
                    .hasMessageContainingAll("cannot afford 46116860184.27387904 " + asset, "it can spend");
            assertThatThrownBy(() -> chain.faucet.pay(PAYEE, Amount.of(1))).hasMessageContaining("dust");
            assertThatThrownBy(() -> chain.faucet.pay("nonsense", TENTH)).isInstanceOf(DecodeException.class);

            Outpoint large = chain.faucet.pay(PAYEE, TENTH.times(40_000));
            Outpoint small = chain.faucet.pay(PAYEE, Amount.of(100_000));
            assertThat(chain.mineTxids()).contains(large.txid(), small.txid());
            assertThat(Files.getPosixFilePermissions(chain.purse))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThat(chain.daemon.software())
                    .containsPattern("Core \\d+\\.\\d+")
                    .contains(chain.adapter.chain() + " Core");
        }
    }

    @Test
    void startsOnAnExistingChainAndSurvivesAnOldStateFile() throws IOException {
        try (Regtest chain = new Regtest("DOGE", dir)) {
            Path file = dir.resolve("second");
            try (Faucet second = Faucet.open(chain.adapter, chain.daemon.url(), file)) {
                byte[] old = Files.readAllBytes(file);
                Outpoint before = second.pay(PAYEE, TENTH);
                Files.write(file, old);
                Outpoint after = second.pay(PAYEE, TENTH);
                assertThat(chain.mineTxids())
                        .contains(before.txid(), after.txid())
                        .hasSize(3);

                Files.writeString(file, "junk");
                assertThatThrownBy(() -> second.mine(1)).hasMessageContaining("is damaged");
            }
        }
    }

    @Test
    void asksForABlockRatherThanOutgrowTheMempoolsChainLimit() {
        try (Regtest chain = new Regtest("BTC", dir)) {
            new Purse(chain.purse).update(coins -> coins.retainAll(List.of(coins.getFirst())));
            IntStream.range(0, 20).forEach(_ -> chain.faucet.pay(PAYEE, TENTH));
            assertThatThrownBy(() -> chain.faucet.pay(PAYEE, TENTH)).hasMessageContaining("mine a block");
            chain.faucet.mine(1);
            assertThat(chain.node.unspent(chain.faucet.pay(PAYEE, TENTH))).isPresent();
        }
    }

    @Test
    void extraFlagsMakeTheMinerChoosy() {
        try (Regtest chain = new Regtest("BTC", dir, "-blockmintxfee=0.0002")) {
            Output output =
                    new Output(TENTH, chain.rules.addresses().parse(PAYEE).script());
            Outpoint cheap =
                    chain.faucet.pay(List.of(output), new FeeRate(2000)).getFirst();
            Outpoint usual = chain.faucet.pay(PAYEE, TENTH);
            assertThat(chain.mineTxids()).contains(usual.txid()).doesNotContain(cheap.txid());
        }
    }

    private static void payMany(URI url, Path purse) {
        try (Faucet faucet = Faucet.open(UtxoAdapters.find("BTC"), url, purse)) {
            IntStream.range(0, PAYMENTS_EACH).forEach(_ -> faucet.pay(PAYEE, TENTH));
        }
    }
}
