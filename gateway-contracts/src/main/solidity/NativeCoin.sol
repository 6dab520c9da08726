// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

library NativeCoin {
    // Enough for a multisig to log a receipt. Without a limit, a recipient could run up the bill of whoever submits.
    uint256 private constant STRANGER_GAS = 100_000;

    /// @notice Pays from this contract's balance. A recipient that needs more gas has to make the call itself.
    function pay(address to, uint256 amount) internal {
        require(amount <= address(this).balance, "the contract holds less than the amount");
        // solhint-disable-next-line avoid-low-level-calls
        (bool accepted, ) = to.call{value: amount, gas: to == msg.sender ? gasleft() : STRANGER_GAS}("");
        require(accepted, "the recipient refused the coins");
    }
}
