package darknode.node.cli;

import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.UtxoNode;
import darknode.node.wallet.CoinNetwork;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What a user's own transaction pays its miner. */
final class FeeRateOption {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--fee-rate",
            paramLabel = "UNITS",
            description = "Base units per 1000 virtual bytes (default: the node's estimate).")
    Optional<Long> given = Optional.empty();

    void check(CoinNetwork chain) {
        long least = chain.rules().policy().minimumRate().perKilobyte();
        if (given.orElse(least) < least) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--fee-rate counts base units per 1000 virtual bytes, and miners want at least " + least);
        }
    }

    FeeRate on(CoinNetwork chain, UtxoNode node) {
        FeeRate least = chain.rules().policy().minimumRate();
        return given.map(FeeRate::new).or(node::estimateFeeRate).orElse(least).max(least);
    }
}
