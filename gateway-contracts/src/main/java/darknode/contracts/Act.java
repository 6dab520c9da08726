package darknode.contracts;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.chains.evm.Abi;
import darknode.chains.utxo.Outpoint;
import java.util.List;

/** A change to the DarknodeRegistry, which takes the identity signatures of a quorum unless it says otherwise. */
public sealed interface Act {
    int VERSION = 1;

    /** What the members sign. */
    Bytes32 digest(long chainId, Account registry);

    Bytes encode();

    static Act decode(Bytes encoded) {
        return Decoder.decode(encoded, VERSION, in -> switch (in.u8()) {
            case Epoch.KIND -> Epoch.read(in);
            case Schedule.KIND -> Schedule.read(in);
            case Head.KIND -> Head.read(in);
            case Recovery.KIND -> Recovery.read(in);
            case Veto.KIND -> Veto.read(in);
            default -> throw new DecodeException("this kind of registry act is unknown");
        });
    }

    /**
     * Starts an epoch. It needs a quorum of the incoming members too. If it carries out a matured {@link Recovery}, f+1
     * of the sitting members suffice.
     *
     * @param number one more than the sitting epoch
     * @param epochKeys the members' encryption keys for this epoch, in the members' order
     * @param groupKeys the ECDSA keys: the current one, then the retired ones, newest first
     * @param schnorrKeys likewise; none in a network that has not rotated since it was founded without one
     */
    record Epoch(
            long number,
            List<PublicKey> members,
            List<PublicKey> epochKeys,
            List<PublicKey> groupKeys,
            List<PublicKey> schnorrKeys,
            Bytes32 sharingHash)
            implements Act {
        private static final int KIND = 1;

        public Epoch {
            members = List.copyOf(members);
            epochKeys = List.copyOf(epochKeys);
            groupKeys = List.copyOf(groupKeys);
            schnorrKeys = List.copyOf(schnorrKeys);
        }

        /** Without a Schnorr key. */
        public Epoch(
                long number,
                List<PublicKey> members,
                List<PublicKey> epochKeys,
                List<PublicKey> groupKeys,
                Bytes32 sharingHash) {
            this(number, members, epochKeys, groupKeys, List.of(), sharingHash);
        }

        Epoch(long number, List<PublicKey> members, List<PublicKey> epochKeys, GroupKeys keys, Bytes32 sharingHash) {
            this(number, members, epochKeys, keys.ecdsa(), keys.schnorr(), sharingHash);
        }

        GroupKeys allKeys() {
            return new GroupKeys(groupKeys, schnorrKeys);
        }

        private static Epoch read(Decoder in) {
            return new Epoch(
                    in.number(),
                    in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                    in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                    GroupKeys.read(in),
                    in.bytes32());
        }

        @Override
        public Bytes32 digest(long chainId, Account registry) {
            return Abi.taggedHash(
                    "darknode/epoch/1",
                    chainId,
                    registry,
                    number,
                    PackedKeys.pack(members),
                    PackedKeys.pack(epochKeys),
                    allKeys().packed(),
                    sharingHash);
        }

        @Override
        public Bytes encode() {
            return Encoder.version(VERSION)
                    .u8(KIND)
                    .number(number)
                    .list(members, PublicKey::write)
                    .list(epochKeys, PublicKey::write)
                    .value(allKeys(), GroupKeys::write)
                    .bytes32(sharingHash)
                    .toBytes();
        }
    }

    /**
     * Adds a fee schedule.
     *
     * @param epoch the sitting epoch
     * @param number how many schedules precede it
     */
    record Schedule(long epoch, int number, Bytes content) implements Act {
        private static final int KIND = 2;

        private static Schedule read(Decoder in) {
            return new Schedule(
                    in.number(), in.number(RegistryLimits.MAX_SCHEDULES), in.bytes(RegistryLimits.MAX_SCHEDULE_BYTES));
        }

        @Override
        public Bytes32 digest(long chainId, Account registry) {
            return Abi.taggedHash("darknode/schedule/1", chainId, registry, epoch, number, content);
        }

        @Override
        public Bytes encode() {
            return Encoder.version(VERSION)
                    .u8(KIND)
                    .number(epoch)
                    .number(number)
                    .bytes(content)
                    .toBytes();
        }
    }

    /**
     * Names a vault's first head, once and for good.
     *
     * @param epoch the sitting epoch, which is at least 1
     * @param height the block that holds the outpoint
     */
    record Head(long epoch, String asset, Outpoint outpoint, Height height) implements Act {
        private static final int KIND = 3;

        private static Head read(Decoder in) {
            return new Head(in.number(), in.text(RegistryLimits.MAX_ASSET_BYTES), Outpoint.read(in), in.height());
        }

        @Override
        public Bytes32 digest(long chainId, Account registry) {
            return Abi.taggedHash(
                    "darknode/head/1", chainId, registry, epoch, asset, outpoint.txid(), outpoint.index(), height);
        }

        @Override
        public Bytes encode() {
            return Encoder.version(VERSION)
                    .u8(KIND)
                    .number(epoch)
                    .text(asset)
                    .value(outpoint, Outpoint::write)
                    .height(height)
                    .toBytes();
        }
    }

    /**
     * Announces that f+1 sitting members mean to hand the keys to these members without a quorum. They may once
     * {@link RegistryLimits#RECOVERY_DELAY} has passed with no veto and no new epoch.
     *
     * @param epoch the sitting epoch, which is at least 1
     * @param number how many announcements precede it
     */
    record Recovery(long epoch, long number, List<PublicKey> members, List<PublicKey> epochKeys) implements Act {
        private static final int KIND = 4;

        public Recovery {
            members = List.copyOf(members);
            epochKeys = List.copyOf(epochKeys);
        }

        private static Recovery read(Decoder in) {
            return new Recovery(
                    in.number(),
                    in.number(),
                    in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read),
                    in.list(RegistryLimits.MAX_MEMBERS, PublicKey::read));
        }

        @Override
        public Bytes32 digest(long chainId, Account registry) {
            return Abi.taggedHash(
                    "darknode/recovery/1",
                    chainId,
                    registry,
                    epoch,
                    number,
                    PackedKeys.pack(members),
                    PackedKeys.pack(epochKeys));
        }

        @Override
        public Bytes encode() {
            return Encoder.version(VERSION)
                    .u8(KIND)
                    .number(epoch)
                    .number(number)
                    .list(members, PublicKey::write)
                    .list(epochKeys, PublicKey::write)
                    .toBytes();
        }
    }

    /**
     * Cancels the pending recovery, with the signatures of f+1 sitting members.
     *
     * @param epoch the sitting epoch
     * @param number the recovery's
     */
    record Veto(long epoch, long number) implements Act {
        private static final int KIND = 5;

        private static Veto read(Decoder in) {
            return new Veto(in.number(), in.number());
        }

        @Override
        public Bytes32 digest(long chainId, Account registry) {
            return Abi.taggedHash("darknode/veto/1", chainId, registry, epoch, number);
        }

        @Override
        public Bytes encode() {
            return Encoder.version(VERSION)
                    .u8(KIND)
                    .number(epoch)
                    .number(number)
                    .toBytes();
        }
    }
}
