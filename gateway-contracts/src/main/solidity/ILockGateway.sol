// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @notice What BasicBridge needs of the gateway of an asset that starts on this host.
interface ILockGateway {
    function release(bytes32 pHash, uint256 amount, bytes32 nHash, bytes calldata sig) external returns (uint256);
}
