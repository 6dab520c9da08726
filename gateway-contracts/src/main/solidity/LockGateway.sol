// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ReentrancyGuard} from "@openzeppelin/contracts/utils/ReentrancyGuard.sol";
import {GatewayLedger} from "./GatewayLedger.sol";

/// @notice Holds an asset that starts on this host while it circulates on others. It takes no fee, has no settings,
/// and pays out only on its authority's signature.
abstract contract LockGateway is GatewayLedger, ReentrancyGuard {
    uint256 private immutable MINIMUM;

    event LogLockToChain(
        string to,
        string chain,
        bytes payload,
        uint256 amount,
        uint256 indexed counter,
        string indexed indexedTo,
        string indexed indexedChain
    );
    event LogRelease(address indexed to, uint256 amount, bytes32 indexed sigHash, bytes32 indexed nHash);

    /// @notice Follows each LogRelease, whose RenVM form has no room for the counter.
    event LogReleaseCounted(address indexed to, uint256 amount, uint256 indexed counter, bytes32 indexed nHash);

    constructor(bytes32 selectorHash_, uint256 minimum) GatewayLedger(selectorHash_) {
        require(minimum != 0, "the minimum must be at least 1");
        MINIMUM = minimum;
    }

    /// @notice Locks the caller's tokens or coins for a recipient on a named chain.
    /// @return The amount logged, which is what arrived.
    function lock(
        string calldata to,
        string calldata chain,
        bytes calldata payload,
        uint256 amount
    ) external payable returns (uint256) {
        return _lock(to, chain, payload, amount, msg.sender);
    }

    function lock(
        string calldata to,
        string calldata chain,
        bytes calldata payload,
        uint256 amount,
        address refundTo
    ) external payable returns (uint256) {
        return _lock(to, chain, payload, amount, refundTo);
    }

    /// @notice Sends an approved amount to the caller. A token that takes a fee on transfer delivers less.
    function release(bytes32 pHash, uint256 amount, bytes32 nHash, bytes calldata sig) external returns (uint256) {
        require(mintAuthority != address(0), "the gateway has no authority yet");
        require(!isMinted[nHash], "this transfer has already been released");
        bytes32 sigHash = hashForSignature(pHash, amount, msg.sender, nHash);
        require(verifySignature(sigHash, sig), "the signature does not approve this release for this caller");
        isMinted[nHash] = true;
        status[sigHash] = true;

        _pay(msg.sender, amount);
        emit LogRelease(msg.sender, amount, sigHash, nHash);
        emit LogReleaseCounted(msg.sender, amount, _recordMint(), nHash);
        return amount;
    }

    /// @notice The least that a lock must deliver.
    function minimumLockAmount() external view returns (uint256) {
        return MINIMUM;
    }

    /// @notice All that a member polls, in the form that a mint gateway gives it. The supply is what is held here.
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
        return (_burnBlocks.length, _mintBlocks.length, held(), mintAuthority, 0, 0, address(0), 0);
    }

    /// @notice The locked ERC-20; zero for the native coin.
    function token() external view virtual returns (address);

    function held() public view virtual returns (uint256);

    // This and `_lock` are the only ways to the asset, and neither may run inside the other's change of balance.
    function _pay(address to, uint256 amount) internal override nonReentrant {
        _send(to, amount);
    }

    /// @dev Takes an amount from the caller, and returns how much of it arrived.
    function _take(uint256 amount) internal virtual returns (uint256);

    function _send(address to, uint256 amount) internal virtual;

    function _lock(
        string memory to,
        string memory chain,
        bytes memory payload,
        uint256 amount,
        address refundTo
    ) private nonReentrant returns (uint256 arrived) {
        require(mintAuthority != address(0), "the gateway has no authority yet");
        require(bytes(chain).length != 0, "the chain's name is empty");
        _checkRoute(bytes(to), chain, payload, refundTo);

        arrived = _take(amount);
        require(arrived >= MINIMUM, "the amount that arrived is below the minimum lock");

        uint256 counter = _recordBurn(refundTo, arrived);
        emit LogLockToChain(to, chain, payload, arrived, counter, to, chain);
        emit LogRefundAddress(counter, refundTo);
    }
}
