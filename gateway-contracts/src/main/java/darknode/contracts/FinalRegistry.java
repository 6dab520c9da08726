package darknode.contracts;

import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.host.Finality;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.RegistryState.FirstHead;
import darknode.contracts.RegistryState.ScheduleEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the registry at the newest final block. A poll that finds no change costs at most one contract call. */
final class FinalRegistry implements RegistryReader {
    private final Contract contract;
    private final Finality finality;
    private @Nullable RegistryState last;

    /** Every change to the registry shows in these, and they never return to earlier values. */
    private record Summary(long epoch, int heads, int schedules, Duration notice, long recoveries, boolean recovering) {
        static Summary of(RegistryState state) {
            return new Summary(
                    state.epoch(),
                    state.heads().size(),
                    state.schedules().size(),
                    state.notice(),
                    state.recoveries(),
                    state.recovery().isPresent());
        }

        static Summary read(AbiReader in) {
            return new Summary(
                    in.number(),
                    in.number(RegistryLimits.MAX_HEADS),
                    in.number(RegistryLimits.MAX_SCHEDULES),
                    Duration.ofSeconds(in.number()),
                    in.number(),
                    in.flag());
        }
    }

    FinalRegistry(Contract contract, Finality finality) {
        this.contract = contract;
        this.finality = finality;
    }

    @Override
    public synchronized RegistryState read() {
        BlockRef block = finality.newest(contract.chain()).block();
        // A lagging endpoint must not take the state back to an older epoch.
        if (last != null && (last.block().equals(block) || last.block().height().isAbove(block.height()))) {
            return last;
        }
        Summary summary = contract.readAt(block.height(), Summary::read, "summary()");
        last = last != null && Summary.of(last).equals(summary) ? last.at(block) : readAll(block, summary);
        return last;
    }

    private RegistryState readAll(BlockRef block, Summary summary) {
        Height height = block.height();
        Act.Epoch epoch = contract.readAt(height, DarknodeRegistry::readEpoch, "epoch()");
        Map<String, FirstHead> heads = new HashMap<>();
        for (int i = 0; i < summary.heads(); i++) {
            Map.Entry<String, FirstHead> head = contract.readAt(height, FinalRegistry::readHead, "heads(uint256)", i);
            heads.put(head.getKey(), head.getValue());
        }
        List<ScheduleEntry> schedules = IntStream.range(0, summary.schedules())
                .mapToObj(i -> contract.readAt(height, FinalRegistry::readSchedule, "schedules(uint256)", i))
                .toList();
        return new RegistryState(
                block,
                epoch.number(),
                epoch.members(),
                epoch.groupKeys(),
                epoch.schnorrKeys(),
                epoch.sharingHash(),
                heads,
                schedules,
                summary.notice(),
                epoch.epochKeys(),
                contract.readAt(height, AbiReader::time, "epochStarted()"),
                summary.recoveries(),
                summary.recovering()
                        ? Optional.of(
                                contract.readAt(height, in -> readRecovery(summary.recoveries() - 1, in), "recovery()"))
                        : Optional.empty());
    }

    private static RegistryState.Recovery readRecovery(long number, AbiReader in) {
        Instant notBefore = in.time();
        return new RegistryState.Recovery(
                number, PackedKeys.unpack(in.bytes()), PackedKeys.unpack(in.bytes()), notBefore);
    }

    private static Map.Entry<String, FirstHead> readHead(AbiReader in) {
        return Map.entry(in.text(), new FirstHead(new Outpoint(in.word(), in.number(Integer.MAX_VALUE)), in.height()));
    }

    private static ScheduleEntry readSchedule(AbiReader in) {
        return new ScheduleEntry(in.time(), in.bytes());
    }
}
