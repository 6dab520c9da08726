// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LockGateway} from "./LockGateway.sol";
import {NativeCoin} from "./NativeCoin.sol";

/// @notice The lock gateway of the host's own coin, which `lock` takes as the call's value.
contract NativeLockGateway is LockGateway {
    constructor(bytes32 selectorHash_, uint256 minimum) LockGateway(selectorHash_, minimum) {}

    /// @dev A plain transfer names no recipient, and nobody could return it.
    receive() external payable {
        revert("call lock: a plain transfer names no recipient");
    }

    function token() external pure override returns (address) {
        return address(0);
    }

    function held() public view override returns (uint256) {
        return address(this).balance;
    }

    function _take(uint256 amount) internal override returns (uint256) {
        require(msg.value == amount, "the value sent must equal the amount");
        return amount;
    }

    function _send(address to, uint256 amount) internal override {
        NativeCoin.pay(to, amount);
    }
}
