// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @notice Needs much gas to take coins, and can call out while it does.
contract FussyRecipient {
    uint256[] private _receipts;
    bytes private _answer;

    // solhint-disable-next-line no-complex-fallback
    receive() external payable {
        for (uint256 i = 0; i < 8; ++i) {
            _receipts.push(msg.value);
        }
        if (_answer.length != 0) {
            Address.functionCall(msg.sender, _answer);
        }
    }

    /// @notice Makes a call, and makes `answer` to whoever pays this contract meanwhile.
    function forward(address target, bytes calldata data, bytes calldata answer) external {
        _answer = answer;
        Address.functionCall(target, data);
    }
}
