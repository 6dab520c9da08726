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
import java.util.TreeMap;

/**
 * The DarknodeRegistry as of one block.
 *
 * @param epoch 0 before the first key, when the members are the founders and there is no group key
 * @param members their identity keys, in the order in which they were signed
 * @param heads each vault's first head, by asset
 * @param schedules every fee schedule so far, oldest first; its number is its index
 */
public record RegistryState(
        BlockRef block,
        long epoch,
        List<PublicKey> members,
        List<PublicKey> groupKeys,
        Bytes32 sharingHash,
        Map<String, FirstHead> heads,
        List<ScheduleEntry> schedules,
        Duration notice) {
    private static final int VERSION = 1;

    public record FirstHead(Outpoint outpoint, Height height) {}

    public record ScheduleEntry(Instant effectiveFrom, Bytes content) {}

    public RegistryState {
        members = List.copyOf(members);
        groupKeys = List.copyOf(groupKeys);
        heads = Collections.unmodifiableMap(new TreeMap<>(heads));
        schedules = List.copyOf(schedules);
    }

    public static RegistryState decode(Bytes encoded) {
        return Decoder.decode(
                encoded,
                VERSION,
                in -> new RegistryState(
                        BlockRef.read(in),
                        in.number(),
                        in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                        in.list(RegistryLimits.MAX_GROUP_KEYS, PublicKey::read),
                        in.bytes32(),
                        readHeads(in),
                        in.list(RegistryLimits.MAX_SCHEDULES, RegistryState::readSchedule),
                        Duration.ofSeconds(in.number())));
    }

    public Bytes encode() {
        return Encoder.version(VERSION)
                .value(block, BlockRef::write)
                .number(epoch)
                .list(members, PublicKey::write)
                .list(groupKeys, PublicKey::write)
                .bytes32(sharingHash)
                .list(
                        heads.entrySet(),
                        (head, out) -> out.text(head.getKey())
                                .value(head.getValue().outpoint(), Outpoint::write)
                                .height(head.getValue().height()))
                .list(schedules, (entry, out) -> out.time(entry.effectiveFrom()).bytes(entry.content()))
                .number(notice.toSeconds())
                .toBytes();
    }

    /** The same content, seen at another block. */
    public RegistryState at(BlockRef other) {
        return new RegistryState(other, epoch, members, groupKeys, sharingHash, heads, schedules, notice);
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
