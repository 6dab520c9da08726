package darknode.infra;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.utxo.Outpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The file in which a faucet keeps its coins, oldest first. It is only a list of candidates: the node has the truth. */
record Purse(Path file) {
    // Keeps the file small, and is far more than payments can use between two blocks.
    static final int MAX_COINS = 500;
    private static final int VERSION = 1;

    /**
     * A coin and its secret key.
     *
     * @param usableAt the tip from which it may be spent
     * @param ancestors how many unmined transactions led to it when it was made, its own included
     */
    record Holding(Outpoint outpoint, Amount value, Bytes32 secret, Height usableAt, int ancestors) {
        static Holding read(Decoder in) {
            return new Holding(Outpoint.read(in), in.amount(), in.bytes32(), in.height(), in.number(Short.MAX_VALUE));
        }

        void write(Encoder out) {
            out.value(outpoint, Outpoint::write)
                    .amount(value)
                    .bytes32(secret)
                    .height(usableAt)
                    .number(ancestors);
        }

        @Override
        public String toString() {
            return value + " at " + outpoint;
        }
    }

    boolean exists() {
        return Files.exists(file);
    }

    /** Runs work on the coins while no other thread or process can, and stores them if it returns. */
    <R> R update(Function<List<Holding>, R> work) {
        try {
            return FileLocks.holding(file.resolveSibling(file.getFileName() + ".lock"), () -> {
                List<Holding> coins = new ArrayList<>(load());
                R result = work.apply(coins);
                store(coins);
                return result;
            });
        } catch (IOException e) {
            throw new InfraException("cannot use the faucet's file " + file + ": " + e, e);
        }
    }

    static List<Holding> decode(Bytes stored) {
        return Decoder.decode(stored, VERSION, in -> in.list(MAX_COINS, Holding::read));
    }

    private List<Holding> load() throws IOException {
        try {
            return exists() ? decode(Bytes.of(Files.readAllBytes(file))) : List.of();
        } catch (DecodeException e) {
            throw new InfraException(
                    "the faucet's file " + file + " is damaged (" + e.getMessage() + "); delete it to mine new coins",
                    e);
        }
    }

    // A temporary file is readable by its owner alone.
    private void store(List<Holding> coins) throws IOException {
        Path next = Files.createTempFile(file.toAbsolutePath().getParent(), "faucet", ".tmp");
        Files.write(
                next,
                Encoder.version(VERSION).list(coins, Holding::write).toBytes().toArray());
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
