// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {GatewayAuthority} from "./GatewayAuthority.sol";

/// @notice What every gateway keeps: the approvals it has honoured, and a gapless count of what came in and went out.
/// @dev At a lock gateway, a "burn" is a lock and a "mint" is a release.
abstract contract GatewayLedger is GatewayAuthority {
    struct Refundable {
        address refundTo;
        bool refunded;
        uint256 amount;
    }

    bytes32 private constant REFUND_TAG = keccak256("darknode/refund/1");

    // Every member stores every burn, so none may be large.
    uint256 private constant MAX_TO_BYTES = 256;
    uint256 private constant MAX_CHAIN_BYTES = 64;
    uint256 private constant MAX_PAYLOAD_BYTES = 4096;

    /// @notice The hash of "ASSET/toHost".
    bytes32 public selectorHash;

    /// @notice Whether an approval's hash is spent.
    mapping(bytes32 sigHash => bool) public status;

    /// @notice Whether the transfer with this hash has been claimed, for whatever amount.
    mapping(bytes32 nHash => bool) public isMinted;

    mapping(uint256 counter => Refundable) private _refundables;

    // The block of each event, by its counter. They let a reader count past events without an archive node.
    uint64[] internal _burnBlocks;
    uint64[] internal _mintBlocks;

    event LogRefund(address indexed to, uint256 amount, uint256 indexed counter, uint256 indexed burnCounter);
    event LogRefundAddress(uint256 indexed burnCounter, address indexed refundTo);

    constructor(bytes32 selectorHash_) Ownable(msg.sender) {
        selectorHash = selectorHash_;
    }

    /// @notice Returns what a burn logged to its refund address, on the authority's signature. Anyone may submit it.
    function refund(uint256 burnCounter, bytes calldata sig) external {
        Refundable storage burned = _burnAt(burnCounter);
        require(!burned.refunded, "this burn has already been refunded");
        bytes32 digest = keccak256(
            abi.encode(REFUND_TAG, block.chainid, address(this), burnCounter, burned.refundTo, burned.amount)
        );
        require(verifySignature(digest, sig), "the signature does not approve this refund");
        burned.refunded = true;

        _pay(burned.refundTo, burned.amount);
        emit LogRefund(burned.refundTo, burned.amount, _recordMint(), burnCounter);
    }

    function getRefund(uint256 burnCounter) external view returns (address refundTo, bool refunded) {
        Refundable storage burned = _burnAt(burnCounter);
        return (burned.refundTo, burned.refunded);
    }

    function getSelectorHash() external view returns (bytes32) {
        return selectorHash;
    }

    /// @notice The counter that the next burn will get.
    function nextN() external view returns (uint256) {
        return _burnBlocks.length;
    }

    /// @notice How many burns, and how many claims and refunds, lie in blocks up to and including this one.
    function countEvents(uint256 lastBlock) external view returns (uint256 burns, uint256 mints) {
        return (_countUpTo(_burnBlocks, lastBlock), _countUpTo(_mintBlocks, lastBlock));
    }

    function hashForSignature(bytes32 pHash, uint256 amount, address to, bytes32 nHash) public view returns (bytes32) {
        return keccak256(abi.encode(pHash, amount, selectorHash, to, nHash));
    }

    /// @dev Hands out the asset, by minting it or from what is locked.
    function _pay(address to, uint256 amount) internal virtual;

    /// @dev Notes a burn in this block, and returns its counter.
    function _recordBurn(address refundTo, uint256 amount) internal returns (uint256 counter) {
        counter = _burnBlocks.length;
        _burnBlocks.push(uint64(block.number));
        _refundables[counter] = Refundable(refundTo, false, amount);
    }

    /// @dev Notes a claim or a refund in this block, and returns its counter.
    function _recordMint() internal returns (uint256 counter) {
        counter = _mintBlocks.length;
        _mintBlocks.push(uint64(block.number));
    }

    function _burnAt(uint256 counter) internal view returns (Refundable storage) {
        require(counter < _burnBlocks.length, "there is no burn with this counter");
        return _refundables[counter];
    }

    function _checkRoute(bytes memory to, string memory chain, bytes memory payload, address refundTo) internal pure {
        require(to.length != 0, "the recipient is empty");
        require(to.length <= MAX_TO_BYTES, "the recipient is longer than 256 bytes");
        require(bytes(chain).length <= MAX_CHAIN_BYTES, "the chain's name is longer than 64 bytes");
        require(payload.length <= MAX_PAYLOAD_BYTES, "the payload is longer than 4096 bytes");
        require(refundTo != address(0), "the refund address cannot be the zero address");
    }

    function _countUpTo(uint64[] storage blocks, uint256 lastBlock) private view returns (uint256 low) {
        uint256 high = blocks.length;
        while (low < high) {
            uint256 middle = (low + high) / 2;
            if (blocks[middle] > lastBlock) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
    }
}
