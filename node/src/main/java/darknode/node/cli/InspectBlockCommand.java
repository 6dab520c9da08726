package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.Network;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.UtxoAdapter;
import darknode.node.files.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code darknode inspect block}. */
@Command(name = "block", description = "Decode a raw block and check its merkle root.")
final class InspectBlockCommand implements Runnable {
    // Holds a block of 32 MB, the largest that any Bitcoin fork of note allows, in hexadecimal.
    private static final int MAX_FILE_BYTES = 64 << 20;

    private final Output output;

    @Parameters(index = "0", paramLabel = "ASSET", description = "The coin's symbol, such as BTC or DOGE.")
    private UtxoAdapter adapter;

    @Parameters(index = "1", paramLabel = "FILE", description = "The block, in binary or hexadecimal.")
    private Path file;

    InspectBlockCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        Block block = decode();
        Amount total = Amount.sum(
                block.transactions(), transaction -> Amount.sum(transaction.outputs(), paid -> paid.value()));
        List<String> txids = block.transactions().stream()
                .map(transaction -> transaction.txid().toHex())
                .toList();
        output.result(
                new Summary(
                        block.hash().toHex(),
                        block.previous().toHex(),
                        block.time().toString(),
                        txids,
                        total.toString()),
                """
                Hash:         %s
                Previous:     %s
                Time:         %s
                Total output: %s %s
                Transactions: %d
                  %s
                """.formatted(
                                block.hash(),
                                block.previous(),
                                block.time(),
                                total.toCoins(adapter.decimals()),
                                adapter.asset(),
                                txids.size(),
                                String.join("\n  ", txids)));
    }

    private Block decode() {
        try (InputStream in = Files.newInputStream(file)) {
            Bytes content = Bytes.of(in.readNBytes(MAX_FILE_BYTES));
            if (in.read() >= 0) {
                throw new DecodeException("it is larger than 64 MiB");
            }
            Bytes raw = content.asText().map(String::strip).map(Bytes::fromHex).orElse(content);
            return adapter.rules(Network.MAINNET).decodeBlock(raw);
        } catch (IOException e) {
            throw new CommandException("cannot read " + file + ": " + FileErrors.reason(e), e);
        } catch (DecodeException e) {
            throw new CommandException(file + " is not a " + adapter.chain() + " block: " + e.getMessage(), e);
        }
    }

    record Summary(String hash, String previous, String time, List<String> txids, String totalOutput) {}
}
