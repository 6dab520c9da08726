package darknode.contracts;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The DarknodeRegistry as of one block.
 *
 * @param epoch 0 before the first key, when the members are the founders and there is no group key
 * @param members their identity keys, in the order in which they were signed
 * @param groupKeys the current ECDSA key, then the retired ones, newest first
 * @param schnorrKeys likewise; none in a network that has not rotated since it was founded without one
 * @param heads each vault's first head, by asset
 * @param schedules every fee schedule so far, oldest first; its number is its index
 * @param epochKeys the members' encryption keys for this epoch, in the members' order; none in epoch 0
 * @param epochStarted the time of the block that started the epoch
 * @param recoveries how many recoveries were ever announced, which is the next one's number
 * @param recovery the announcement that is pending, matured or not
 */
public record RegistryState(
        BlockRef block,
        long epoch,
        List<PublicKey> members,
        List<PublicKey> groupKeys,
        List<PublicKey> schnorrKeys,
        Bytes32 sharingHash,
        Map<String, FirstHead> heads,
        List<ScheduleEntry> schedules,
        Duration notice,
        List<PublicKey> epochKeys,
        Instant epochStarted,
        long recoveries,
        Optional<Recovery> recovery) {
    private static final int VERSION = 1;

    public record FirstHead(Outpoint outpoint, Height height) {}

    public record ScheduleEntry(Instant effectiveFrom, Bytes content) {}

    /** Lets f+1 sitting members start an epoch with exactly these members and epoch keys, from {@code notBefore}. */
    public record Recovery(long number, List<PublicKey> members, List<PublicKey> epochKeys, Instant notBefore) {
        public Recovery {
            members = List.copyOf(members);
            epochKeys = List.copyOf(epochKeys);
        }

        private static Recovery read(Decoder in) {
            return new Recovery(
                    in.number(),
                    in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                    in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                    in.time());
        }

        private void write(Encoder out) {
            out.number(number)
                    .list(members, PublicKey::write)
                    .list(epochKeys, PublicKey::write)
                    .time(notBefore);
        }
    }

    public RegistryState {
        epochKeys = List.copyOf(epochKeys);
        members = List.copyOf(members);
        groupKeys = List.copyOf(groupKeys);
        schnorrKeys = List.copyOf(schnorrKeys);
        heads = Collections.unmodifiableMap(new TreeMap<>(heads));
        schedules = List.copyOf(schedules);
    }

    /** Without a Schnorr key. */
    public RegistryState(
            BlockRef block,
            long epoch,
            List<PublicKey> members,
            List<PublicKey> groupKeys,
            Bytes32 sharingHash,
            Map<String, FirstHead> heads,
            List<ScheduleEntry> schedules,
            Duration notice,
            List<PublicKey> epochKeys,
            Instant epochStarted,
            long recoveries,
            Optional<Recovery> recovery) {
        this(
                block,
                epoch,
                members,
                groupKeys,
                List.of(),
                sharingHash,
                heads,
                schedules,
                notice,
                epochKeys,
                epochStarted,
                recoveries,
                recovery);
    }

    public static RegistryState decode(Bytes encoded) {
        return Decoder.decode(encoded, VERSION, RegistryState::read);
    }

    private static RegistryState read(Decoder in) {
        BlockRef block = BlockRef.read(in);
        long epoch = in.number();
        List<PublicKey> members = in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read);
        GroupKeys keys = GroupKeys.read(in);
        return new RegistryState(
                block,
                epoch,
                members,
                keys.ecdsa(),
                keys.schnorr(),
                in.bytes32(),
                readHeads(in),
                in.list(RegistryLimits.MAX_SCHEDULES, RegistryState::readSchedule),
                Duration.ofSeconds(in.number()),
                in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                in.time(),
                in.number(),
                in.optional(Recovery::read));
    }

    public Bytes encode() {
        return Encoder.version(VERSION)
                .value(block, BlockRef::write)
                .number(epoch)
                .list(members, PublicKey::write)
                .value(new GroupKeys(groupKeys, schnorrKeys), GroupKeys::write)
                .bytes32(sharingHash)
                .list(
                        heads.entrySet(),
                        (head, out) -> out.text(head.getKey())
                                .value(head.getValue().outpoint(), Outpoint::write)
                                .height(head.getValue().height()))
                .list(schedules, (entry, out) -> out.time(entry.effectiveFrom()).bytes(entry.content()))
                .number(notice.toSeconds())
                .list(epochKeys, PublicKey::write)
                .time(epochStarted)
                .number(recoveries)
                .optional(recovery, Recovery::write)
                .toBytes();
    }

    /** The same content, seen at another block. */
    public RegistryState at(BlockRef other) {
        return new RegistryState(
                other,
                epoch,
                members,
                groupKeys,
                schnorrKeys,
                sharingHash,
                heads,
                schedules,
                notice,
                epochKeys,
                epochStarted,
                recoveries,
                recovery);
    }

    private static Map<String, FirstHead> readHeads(Decoder in) {
        NavigableMap<String, FirstHead> heads = new TreeMap<>();
        for (int left = in.number(RegistryLimits.MAX_HEADS); left > 0; left--) {
            String asset = in.text(RegistryLimits.MAX_ASSET_BYTES);
            if (heads.ceilingKey(asset) != null) {
                throw new DecodeException("the vault heads are repeated or out of order");
            }
            heads.put(asset, new FirstHead(Outpoint.read(in), in.height()));
        }
        return heads;
    }

    private static ScheduleEntry readSchedule(Decoder in) {
        return new ScheduleEntry(in.time(), in.bytes(RegistryLimits.MAX_SCHEDULE_BYTES));
    }
}
