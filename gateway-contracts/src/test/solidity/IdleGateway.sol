// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @notice Leaves an offered token unclaimed, so as to take it later.
contract IdleGateway {
    // solhint-disable-next-line no-empty-blocks
    function claimTokenOwnership() external {}
}
