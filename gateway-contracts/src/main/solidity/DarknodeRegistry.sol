// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {PackedKeys} from "./PackedKeys.sol";
import {Signatures} from "./Signatures.sol";

/// @notice What the committee must agree on: its members and keys, each vault's first head, and the fee schedules.
/// There is no owner. Anyone may submit a change that a quorum of the members has signed.
/// When no quorum is left, f+1 members can announce a recovery and, if nobody vetoes it, hand the same keys on.
/// @dev Signatures come in the members' order, empty for a member that did not sign, so that none can count twice.
contract DarknodeRegistry {
    using PackedKeys for bytes;
    using Signatures for bytes;

    struct Epoch {
        uint256 number;
        bytes members;
        bytes epochKeys;
        bytes groupKeys;
        bytes32 sharingHash;
    }

    struct Head {
        string asset;
        bytes32 txid;
        uint32 index;
        uint48 height;
    }

    struct Schedule {
        uint256 effectiveFrom;
        bytes content;
    }

    struct Recovery {
        uint256 notBefore;
        bytes members;
        bytes epochKeys;
    }

    bytes32 private constant EPOCH_TAG = keccak256("darknode/epoch/1");
    bytes32 private constant SCHEDULE_TAG = keccak256("darknode/schedule/1");
    bytes32 private constant HEAD_TAG = keccak256("darknode/head/1");
    bytes32 private constant RECOVERY_TAG = keccak256("darknode/recovery/1");
    bytes32 private constant VETO_TAG = keccak256("darknode/veto/1");

    // Long enough for absent operators to notice and veto, and for users to hear of it.
    uint256 private constant RECOVERY_DELAY = 30 days;

    // Four members are the fewest that tolerate a fault. The upper bounds keep a change within one transaction's
    // gas, and the whole state within what a member will read.
    uint256 private constant MIN_MEMBERS = 4;
    uint256 private constant MAX_MEMBERS = 100;
    uint256 private constant MAX_GROUP_KEYS = 128;
    uint256 private constant MAX_HEADS = 256;
    uint256 private constant MAX_ASSET_BYTES = 32;
    uint256 private constant MAX_SCHEDULES = 4096;
    uint256 private constant MAX_SCHEDULE_BYTES = 16_384;

    uint32 private immutable NOTICE;

    /// @notice The sitting epoch. In epoch 0 the members are the founders, and there are no other keys.
    Epoch public epoch;
    Head[] public heads;
    Schedule[] public schedules;
    uint256 public epochStarted;
    /// @notice The latest announcement. Its `notBefore` is zero unless it is pending.
    Recovery public recovery;

    mapping(string asset => bool) private _hasHead;
    uint256 private _recoveries;

    event LogEpoch(uint256 indexed number, bytes32 sharingHash);
    event LogSchedule(uint256 indexed number, uint256 effectiveFrom);
    event LogHead(string asset, bytes32 txid, uint32 index, uint48 height);
    event LogRecovery(uint256 indexed number, uint256 notBefore);
    event LogVeto(uint256 indexed number);

    /// @param noticeSeconds How long after its acceptance a schedule, other than the first, takes effect.
    constructor(bytes memory founders, uint32 noticeSeconds) {
        _checkCommittee(founders.toAddresses());
        epoch.members = founders;
        epochStarted = block.timestamp;
        NOTICE = noticeSeconds;
    }

    // As calldata, each of these byte strings would take two of the EVM's few stack slots.
    // solhint-disable gas-calldata-parameters

    function submitEpoch(
        uint256 number,
        bytes memory members,
        bytes memory epochKeys,
        bytes memory groupKeys,
        bytes32 sharingHash,
        bytes[] calldata sittingSignatures,
        bytes[] calldata incomingSignatures
    ) external {
        Epoch memory next = Epoch(number, members, epochKeys, groupKeys, sharingHash);
        address[] memory incoming = _checkEpoch(next);
        bytes32 digest = _digestOf(next);
        if (_isMatureRecovery(next)) {
            _checkSittingThreshold(digest, sittingSignatures);
        } else {
            _checkSittingQuorum(digest, sittingSignatures);
        }
        require(_hasQuorum(incoming, digest, incomingSignatures), "no quorum of the incoming members signed this");
        epoch = next;
        epochStarted = block.timestamp;
        recovery.notBefore = 0;
        emit LogEpoch(number, sharingHash);
    }

    function submitSchedule(
        uint256 epochNumber,
        uint256 number,
        bytes calldata content,
        bytes[] calldata signatures
    ) external {
        require(epochNumber == epoch.number, "this was signed for another epoch");
        require(number == schedules.length, "this is not the next schedule");
        require(number < MAX_SCHEDULES, "there are too many schedules");
        require(content.length != 0 && content.length <= MAX_SCHEDULE_BYTES, "a schedule must have 1 to 16384 bytes");
        _checkSittingQuorum(
            keccak256(abi.encode(SCHEDULE_TAG, block.chainid, address(this), epochNumber, number, content)),
            signatures
        );
        uint256 effectiveFrom = number == 0 ? 0 : block.timestamp + NOTICE;
        schedules.push(Schedule(effectiveFrom, content));
        emit LogSchedule(number, effectiveFrom);
    }

    function submitHead(
        uint256 epochNumber,
        string memory asset,
        bytes32 txid,
        uint32 index,
        uint48 height,
        bytes[] calldata signatures
    ) external {
        require(epochNumber == epoch.number, "this was signed for another epoch");
        require(epochNumber != 0, "there is no group key yet");
        require(!_hasHead[asset], "this vault already has its first head");
        require(heads.length < MAX_HEADS, "there are too many vaults");
        require(_isName(bytes(asset)), "an asset's name must be 1 to 32 visible ASCII characters");
        require(index < 2 ** 31, "the output's index is too large");
        _checkSittingQuorum(
            keccak256(abi.encode(HEAD_TAG, block.chainid, address(this), epochNumber, asset, txid, index, height)),
            signatures
        );
        _hasHead[asset] = true;
        heads.push(Head(asset, txid, index, height));
        emit LogHead(asset, txid, index, height);
    }

    /// @param number How many recoveries were announced before, so that a vetoed one cannot be submitted again.
    function submitRecovery(
        uint256 epochNumber,
        uint256 number,
        bytes memory members,
        bytes memory epochKeys,
        bytes[] calldata signatures
    ) external {
        require(epochNumber == epoch.number, "this was signed for another epoch");
        require(epochNumber != 0, "there is no group key yet");
        require(number == _recoveries, "this is not the next recovery");
        require(recovery.notBefore == 0, "another recovery is pending");
        _checkIncoming(members, epochKeys);
        _checkSittingThreshold(
            keccak256(abi.encode(RECOVERY_TAG, block.chainid, address(this), epochNumber, number, members, epochKeys)),
            signatures
        );
        ++_recoveries;
        recovery = Recovery(block.timestamp + RECOVERY_DELAY, members, epochKeys);
        emit LogRecovery(number, recovery.notBefore);
    }

    // solhint-enable gas-calldata-parameters

    /// @dev If a veto took a quorum, the announcers could block it by abstaining.
    function submitVeto(uint256 epochNumber, uint256 number, bytes[] calldata signatures) external {
        require(epochNumber == epoch.number, "this was signed for another epoch");
        require(recovery.notBefore != 0 && number == _recoveries - 1, "this recovery is not pending");
        _checkSittingThreshold(
            keccak256(abi.encode(VETO_TAG, block.chainid, address(this), epochNumber, number)),
            signatures
        );
        recovery.notBefore = 0;
        emit LogVeto(number);
    }

    /// @notice Every change shows here, and no earlier answer ever returns, so a reader polls only this.
    function summary()
        external
        view
        returns (
            uint256 epochNumber,
            uint256 headCount,
            uint256 scheduleCount,
            uint32 noticeSeconds,
            uint256 recoveryCount,
            bool recoveryPending
        )
    {
        return (epoch.number, heads.length, schedules.length, NOTICE, _recoveries, recovery.notBefore != 0);
    }

    function _checkEpoch(Epoch memory next) private view returns (address[] memory incoming) {
        require(next.number == epoch.number + 1, "this is not the next epoch");
        incoming = _checkIncoming(next.members, next.epochKeys);
        uint256 keyCount = next.groupKeys.toAddresses().length;
        require(keyCount != 0 && keyCount <= MAX_GROUP_KEYS, "an epoch must have 1 to 128 group keys");
    }

    function _checkIncoming(
        bytes memory members,
        bytes memory epochKeys
    ) private view returns (address[] memory incoming) {
        incoming = members.toAddresses();
        _checkCommittee(incoming);
        require(epochKeys.toAddresses().length == incoming.length, "each member needs one epoch key");
    }

    function _isMatureRecovery(Epoch memory next) private view returns (bool) {
        return
            recovery.notBefore != 0 &&
            block.timestamp >= recovery.notBefore &&
            keccak256(next.members) == keccak256(recovery.members) &&
            keccak256(next.epochKeys) == keccak256(recovery.epochKeys) &&
            keccak256(next.groupKeys) == keccak256(epoch.groupKeys);
    }

    function _digestOf(Epoch memory next) private view returns (bytes32) {
        return
            keccak256(
                abi.encode(
                    EPOCH_TAG,
                    block.chainid,
                    address(this),
                    next.number,
                    next.members,
                    next.epochKeys,
                    next.groupKeys,
                    next.sharingHash
                )
            );
    }

    function _checkSittingQuorum(bytes32 digest, bytes[] calldata signatures) private view {
        require(
            _hasQuorum(epoch.members.toAddresses(), digest, signatures),
            "no quorum of the sitting members signed this"
        );
    }

    /// @dev f+1 members: as many as hold the key between them, and one more than may be faulty.
    function _checkSittingThreshold(bytes32 digest, bytes[] calldata signatures) private view {
        address[] memory members = epoch.members.toAddresses();
        require(
            _countSigners(members, digest, signatures) > _faults(members.length),
            "fewer than f+1 sitting members signed this"
        );
    }

    function _hasQuorum(
        address[] memory members,
        bytes32 digest,
        bytes[] calldata signatures
    ) private pure returns (bool) {
        return _countSigners(members, digest, signatures) >= members.length - _faults(members.length);
    }

    function _countSigners(
        address[] memory members,
        bytes32 digest,
        bytes[] calldata signatures
    ) private pure returns (uint256 signed) {
        require(signatures.length == members.length, "each member needs a signature, or an empty one");
        for (uint256 i = 0; i < members.length; ++i) {
            if (signatures[i].isBy(members[i], digest)) {
                ++signed;
            }
        }
    }

    function _faults(uint256 members) private pure returns (uint256) {
        return (members - 1) / 3;
    }

    function _checkCommittee(address[] memory members) private pure {
        require(members.length >= MIN_MEMBERS && members.length <= MAX_MEMBERS, "a committee has 4 to 100 members");
        for (uint256 i = 1; i < members.length; ++i) {
            for (uint256 j = 0; j < i; ++j) {
                require(members[i] != members[j], "a member is listed twice");
            }
        }
    }

    function _isName(bytes memory name) private pure returns (bool) {
        for (uint256 i = 0; i < name.length; ++i) {
            if (name[i] < "!" || name[i] > "~") {
                return false;
            }
        }
        return name.length != 0 && name.length <= MAX_ASSET_BYTES;
    }
}
