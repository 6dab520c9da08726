// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {LockGateway} from "./LockGateway.sol";

/// @notice The lock gateway of an ERC-20. It goes by its own balance, not by what the token was asked to move.
contract TokenLockGateway is LockGateway {
    using SafeERC20 for IERC20;

    // Far more than any token needs, and little enough that one which uses it all up leaves room to say so.
    uint256 private constant BALANCE_GAS = 1_000_000;

    IERC20 private immutable TOKEN;

    constructor(bytes32 selectorHash_, uint256 minimum, IERC20 token_) LockGateway(selectorHash_, minimum) {
        require(address(token_).code.length != 0, "the token is not a contract");
        TOKEN = token_;
    }

    function token() external view override returns (address) {
        return address(TOKEN);
    }

    /// @dev Reverts in its own words if the token does not answer: a zero would pass for a theft.
    function held() public view override returns (uint256) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool answered, bytes memory answer) = address(TOKEN).staticcall{gas: BALANCE_GAS}(
            abi.encodeCall(IERC20.balanceOf, (address(this)))
        );
        require(answered && answer.length >= 32, "the token does not report the gateway's balance");
        return abi.decode(answer, (uint256));
    }

    function _take(uint256 amount) internal override returns (uint256) {
        require(msg.value == 0, "this gateway locks a token, not the native coin");
        uint256 before = held();
        TOKEN.safeTransferFrom(msg.sender, address(this), amount);
        // Whatever else the balance gains meanwhile is not the caller's.
        return Math.min(Math.saturatingSub(held(), before), amount);
    }

    function _send(address to, uint256 amount) internal override {
        uint256 before = held();
        TOKEN.safeTransfer(to, amount);
        require(Math.saturatingSub(before, held()) <= amount, "the token took more than the amount from the gateway");
    }
}
