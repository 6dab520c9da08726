// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {GatewaySettings} from "./GatewaySettings.sol";

/// @notice Mints one asset's token on the committee's approvals, burns it for payouts, and refunds unpayable burns.
contract MintGateway is GatewaySettings {
    struct Burn {
        address refundTo;
        bool refunded;
        uint256 amount;
        bytes to;
        string chain;
        bytes payload;
    }

    bytes32 private constant REFUND_TAG = keccak256("darknode/refund/1");

    // Every member stores every burn, so none may be large.
    uint256 private constant MAX_TO_BYTES = 256;
    uint256 private constant MAX_CHAIN_BYTES = 64;
    uint256 private constant MAX_PAYLOAD_BYTES = 4096;

    /// @notice Whether an approval's hash, in either form, is spent.
    mapping(bytes32 sigHash => bool) public status;

    /// @notice Whether the deposit or burn with this hash has been minted, for whatever amount.
    mapping(bytes32 nHash => bool) public isMinted;

    mapping(uint256 counter => Burn) private _burns;

    // The block of each event, by its counter. They let a reader count past events without an archive node.
    uint64[] private _burnBlocks;
    uint64[] private _mintBlocks;

    event LogMint(address indexed to, uint256 amount, uint256 indexed counter, bytes32 indexed nHash);
    event LogRefund(address indexed to, uint256 amount, uint256 indexed counter, uint256 indexed burnCounter);
    event LogBurn(bytes to, uint256 amount, uint256 indexed counter, bytes indexed indexedTo);
    event LogBurnToChain(
        string to,
        string chain,
        bytes payload,
        uint256 amount,
        uint256 indexed counter,
        string indexed indexedTo,
        string indexed indexedChain
    );
    event LogRefundAddress(uint256 indexed burnCounter, address indexed refundTo);

    constructor(bytes32 selectorHash_) GatewaySettings(selectorHash_) {}

    /// @notice Mints an approved amount: the fee to the fee recipient, and the rest to the caller.
    function mint(
        bytes32 pHash,
        uint256 amount,
        bytes32 nHash,
        bytes calldata sig
    ) external whenInitialized returns (uint256 received) {
        require(mintAuthority != address(0), "the gateway has no authority yet");
        require(!isMinted[nHash], "this transfer has already been minted");
        bytes32 sigHash = hashForSignature(pHash, amount, msg.sender, nHash);
        bytes32 legacyHash = _legacy_hashForSignature(pHash, amount, msg.sender, nHash);
        require(
            verifySignature(sigHash, sig) || _legacy_verifySignature(legacyHash, sig),
            "the signature does not approve this mint for this caller"
        );
        isMinted[nHash] = true;
        status[sigHash] = true;
        status[legacyHash] = true;

        received = _takeFee(amount, mintFee);
        token.mint(msg.sender, received);
        emit LogMint(msg.sender, received, _record(_mintBlocks), nHash);
    }

    /// @notice Returns what a burn logged to its refund address, on the authority's signature. Anyone may submit it.
    function refund(uint256 burnCounter, bytes calldata sig) external {
        Burn storage burned = _burnAt(burnCounter);
        require(!burned.refunded, "this burn has already been refunded");
        bytes32 digest = keccak256(
            abi.encode(REFUND_TAG, block.chainid, address(this), burnCounter, burned.refundTo, burned.amount)
        );
        require(verifySignature(digest, sig), "the signature does not approve this refund");
        burned.refunded = true;

        token.mint(burned.refundTo, burned.amount);
        emit LogRefund(burned.refundTo, burned.amount, _record(_mintBlocks), burnCounter);
    }

    /// @notice Burns the caller's tokens for a payout to the address whose text is `to`.
    /// @return The amount logged, which is the burn less its fee.
    function burn(bytes calldata to, uint256 amount) external returns (uint256) {
        return _burn(to, "", "", amount, msg.sender);
    }

    function burn(string calldata to, uint256 amount) external returns (uint256) {
        return _burn(bytes(to), "", "", amount, msg.sender);
    }

    function burn(bytes calldata to, uint256 amount, address refundTo) external returns (uint256) {
        return _burn(to, "", "", amount, refundTo);
    }

    /// @notice Burns for a recipient on a named chain.
    function burnWithPayload(
        string calldata to,
        string calldata chain,
        bytes calldata payload,
        uint256 amount
    ) external returns (uint256) {
        return _burn(bytes(to), chain, payload, amount, msg.sender);
    }

    function burnWithPayload(
        string calldata to,
        string calldata chain,
        bytes calldata payload,
        uint256 amount,
        address refundTo
    ) external returns (uint256) {
        return _burn(bytes(to), chain, payload, amount, refundTo);
    }

    function getBurn(
        uint256 counter
    )
        external
        view
        returns (uint256 blockNumber, bytes memory to, uint256 amount, string memory chain, bytes memory payload)
    {
        Burn storage burned = _burnAt(counter);
        return (_burnBlocks[counter], burned.to, burned.amount, burned.chain, burned.payload);
    }

    function getRefund(uint256 burnCounter) external view returns (address refundTo, bool refunded) {
        Burn storage burned = _burnAt(burnCounter);
        return (burned.refundTo, burned.refunded);
    }

    /// @notice The counter that the next burn will get.
    function nextN() external view returns (uint256) {
        return _burnBlocks.length;
    }

    /// @notice How many burns, and how many claims and refunds, lie in blocks up to and including this one.
    function countEvents(uint256 lastBlock) external view returns (uint256 burns, uint256 mints) {
        return (_countUpTo(_burnBlocks, lastBlock), _countUpTo(_mintBlocks, lastBlock));
    }

    /// @notice All that a member polls, in one call.
    function snapshot()
        external
        view
        returns (
            uint256 burns,
            uint256 mints,
            uint256 supply,
            address authority,
            uint16 mintRate,
            uint16 burnRate,
            address recipient,
            uint256 fees
        )
    {
        supply = address(token) == address(0) ? 0 : token.totalSupply();
        return (
            _burnBlocks.length,
            _mintBlocks.length,
            supply,
            mintAuthority,
            mintFee,
            burnFee,
            feeRecipient,
            feesTaken
        );
    }

    function hashForSignature(bytes32 pHash, uint256 amount, address to, bytes32 nHash) public view returns (bytes32) {
        return keccak256(abi.encode(pHash, amount, selectorHash, to, nHash));
    }

    // solhint-disable-next-line func-name-mixedcase
    function _legacy_hashForSignature(
        bytes32 pHash,
        uint256 amount,
        address to,
        bytes32 nHash
    ) public view returns (bytes32) {
        return keccak256(abi.encode(pHash, amount, address(token), to, nHash));
    }

    function _burn(
        bytes memory to,
        string memory chain,
        bytes memory payload,
        uint256 amount,
        address refundTo
    ) private whenInitialized returns (uint256 logged) {
        require(to.length != 0, "the recipient is empty");
        require(to.length <= MAX_TO_BYTES, "the recipient is longer than 256 bytes");
        require(bytes(chain).length <= MAX_CHAIN_BYTES, "the chain's name is longer than 64 bytes");
        require(payload.length <= MAX_PAYLOAD_BYTES, "the payload is longer than 4096 bytes");
        require(refundTo != address(0), "the refund address cannot be the zero address");

        token.burn(msg.sender, amount);
        logged = _takeFee(amount, burnFee);
        require(logged > minimumBurnAmount, "the amount, less the fee, must exceed the minimum burn");

        uint256 counter = _record(_burnBlocks);
        _burns[counter] = Burn(refundTo, false, logged, to, chain, payload);
        if (bytes(chain).length == 0 && payload.length == 0) {
            emit LogBurn(to, logged, counter, to);
        } else {
            emit LogBurnToChain(string(to), chain, payload, logged, counter, string(to), chain);
        }
        emit LogRefundAddress(counter, refundTo);
    }

    /// @dev Notes an event in this block, and returns its counter.
    function _record(uint64[] storage blocks) private returns (uint256 counter) {
        counter = blocks.length;
        blocks.push(uint64(block.number));
    }

    function _burnAt(uint256 counter) private view returns (Burn storage) {
        require(counter < _burnBlocks.length, "there is no burn with this counter");
        return _burns[counter];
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
